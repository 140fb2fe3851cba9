package org.hyfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.cli.plot.Plot;
import org.hyfix.fixpoint.Semantics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

@EnabledIf("org.hyfix.cli.PlotTest#canDraw")
class PlotTest {
  @TempDir Path folder;

  /** Some headless JDKs come without the native libraries that draw text. */
  static boolean canDraw() {
    System.setProperty("java.awt.headless", "true");
    try {
      Class.forName("sun.font.FontManagerNativeLibrary");
      return true;
    } catch (ClassNotFoundException | LinkageError missing) {
      return false;
    }
  }

  private Path plot(String command, String name, int code) throws IOException {
    Path file = folder.resolve(name);
    Run run = Run.of(command + " --plot " + file, Models.TENT, folder);
    assertThat(run.code()).as(run.err()).isEqualTo(code);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("test.model", name);
    return file;
  }

  private static List<String> texts(Path svg) throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    Document document = factory.newDocumentBuilder().parse(svg.toFile());
    assertThat(document.getElementsByTagName("script").getLength()).isZero();
    NodeList nodes = document.getElementsByTagNameNS("http://www.w3.org/2000/svg", "text");
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      texts.add(nodes.item(i).getTextContent());
    }
    return texts;
  }

  /** Returns the bounds of the pixels of some colour, above the legend. */
  private static Rectangle extent(BufferedImage image, Predicate<Color> colour) {
    Rectangle bounds = new Rectangle(-1, -1);
    for (int y = 0; y < image.getHeight() * 0.92; y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if (colour.test(new Color(image.getRGB(x, y)))) {
          bounds.add(x, y);
        }
      }
    }
    return bounds;
  }

  @Test
  void theModesAndTheUnsafeSetAreWhereTheyBelong() throws IOException {
    Path file = plot("check MODEL --unsafe x>=2 --axes t,x", "tent.PNG", 0);
    BufferedImage image = ImageIO.read(file.toFile());
    Rectangle up = extent(image, c -> c.getBlue() > c.getRed() + 80);
    Rectangle down = extent(image, c -> c.getGreen() > c.getBlue() + 80);
    Rectangle unsafe = extent(image, c -> c.getRed() > c.getGreen() + 30 && c.getBlue() > 170);
    assertThat(down.getMinX()).isCloseTo(up.getMaxX(), within(10.0));
    assertThat(down.getWidth() / up.getWidth()).isCloseTo(2, within(0.05));
    assertThat(down.getHeight()).isCloseTo(up.getHeight(), within(5.0));
    assertThat(up.getMinY() - unsafe.getMaxY()).isCloseTo(up.getHeight(), within(12.0));
  }

  @Test
  void aCounterexampleIsDrawnAndNamed() throws Exception {
    assertThat(texts(plot("check MODEL --unsafe x^2+y^2>=1.5", "tent.svg", 1)))
        .contains("test.model", "x", "y", "up", "down", "unsafe", "counterexample");
  }

  @Test
  void anUnsafeSetOnOtherAxesIsNotDrawn() throws Exception {
    assertThat(texts(plot("check MODEL --unsafe y>=2 --axes x", "tent.svg", 0)))
        .contains("time", "safe up to t = 1.5", "the unsafe set does not show on these axes")
        .doesNotContain("unsafe");
  }

  @Test
  void timesAreMarkedAndThePrintedResultStays() throws Exception {
    Path file = folder.resolve("tent.svg");
    Run run = Run.of("reach MODEL --at 0.25,1 --axes time,x --plot " + file, Models.TENT, folder);
    assertThat(run).isEqualTo(Run.of("reach MODEL --at 0.25,1 --axes x", Models.TENT, folder));
    assertThat(texts(file)).contains("time", "x", "t = 0.25, 1");
  }

  @Test
  void eachApproximantHasAPanelAndAnOldFileIsReplaced() throws Exception {
    Files.writeString(folder.resolve("chain.svg"), "old");
    assertThat(texts(plot("iterate MODEL --steps 2", "chain.svg", 0)))
        .contains("σ₀ = ⊥", "σ₁", "σ₂")
        .anyMatch(text -> text.startsWith("some sets are unbounded"))
        .containsOnlyOnce("up", "down");
  }

  @Test
  void aPartialPlotSaysSo() throws Exception {
    Path file = folder.resolve("partial.svg");
    Run run = Run.of("reach MODEL --timeout 0.05 --axes x --plot " + file, Models.ENDLESS, folder);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains("the plot is partial");
    assertThat(texts(file)).contains("not known").anyMatch(text -> text.startsWith("partial"));
  }

  /** The model is endless, so only a refusal before the computation lets this test end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          reach MODEL --plot MODEL.pdf                | must end in .svg or .png
          reach MODEL --plot MODEL/a.svg              | there is no such folder
          reach MODEL --plot MODEL.svg --axes x,z     | unknown axis 'z'
          reach MODEL --plot MODEL.svg --axes t,time  | both axes of the plot are time
          reach MODEL --plot MODEL.svg --axes t,x,y   | a plot has two axes
          reach MODEL --axes t,x                      | unknown variable 't'
          check MODEL --unsafe x>=9 --plot MODEL      | must end in .svg or .png
          check MODEL --unsafe x>=9 --axes x,y        | --axes needs --plot
          iterate MODEL --steps 99 --plot MODEL/a.png | there is no such folder
          """)
  void aBadRequestIsRefusedFirst(String command, String message) throws IOException {
    Run run = Run.of(command, Models.ENDLESS, folder);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message);
    assertThat(folder.toFile().list()).containsExactly("test.model");
  }

  @Test
  void oddNamesStayTextInEveryFormat() throws Exception {
    String name = "=1,\"</text><script>&\u202e";
    String escaped = "=1,&quot;&lt;/text&gt;&lt;script&gt;&amp;&#x202e;";
    Path model = folder.resolve("odd.xml");
    Files.writeString(
        model,
        """
        <sspaceex version="0.2"><component id="system">
          <param name="x" type="real" dynamics="any"/>
          <location id="1" name="%s"><flow>x' == 1</flow></location>
        </component></sspaceex>
        """
            .formatted(escaped));
    Files.writeString(folder.resolve("odd.cfg"), "initially = \"x == 0\"\ntime-horizon = 1\n");
    Path file = folder.resolve("odd.svg");
    assertThat(Run.of("reach " + model + " --format csv --plot " + file, "", folder).out())
        .contains(",\"'" + name.replace("\"", "\"\"") + "\",");
    assertThat(Run.of("reach " + model + " --format json", "", folder).out())
        .contains("{\"" + name.replace("\"", "\\\"") + "\":");
    assertThat(texts(file)).contains(name.replace('\u202e', '\uFFFD'));
  }

  @Test
  void theLibraryDrawsAConstantAndKeepsAnInterrupt() throws Exception {
    HybridAutomaton still =
        HybridAutomaton.over("t").mode("m", m -> m.flow("t' = 0")).initial("m", "t = 5").build();
    Plot plot = Plot.of(Semantics.of(still).upTo(1).flowpipe(3)).title("a\0\uD800b");
    assertThat(plot.axes("t", "time")).hasToString("plot of time against t");
    Path file = folder.resolve("still.svg");
    Thread.currentThread().interrupt();
    plot.save(file);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(texts(file)).contains("a\uFFFD\uFFFDb", "t", "time", "5");
    Path taken = Files.createDirectory(folder.resolve("folder.png"));
    assertThatIllegalArgumentException().isThrownBy(() -> plot.save(taken));
  }
}
