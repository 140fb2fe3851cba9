package org.hyfix.automaton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.hyfix.core.syntax.Syntax.constraints;
import static org.hyfix.core.syntax.Syntax.expression;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpaceExTest {
  private static final String XML =
      """
      <?xml version="1.0" encoding="iso-8859-1"?>
      <sspaceex><component id="tank"><note>Füllstand</note>
        <param name="h"/><param name="u" controlled="false"/><param name="y"/>
        <param name="k" dynamics="const"/><param name="go" type="label"/>
        <location id="1" name="fill"><flow>h' == k + u</flow>
          <invariant>-1 &lt;= u &lt;= 1 &amp; y == 2*h &amp; y &lt;= 8</invariant></location>
        <location id="2" name="drain"><flow>-2 &lt;= h' &lt;= -1</flow>
          <invariant>y == h</invariant></location>
        <location id="3" name="broken"><flow>h' == 0</flow></location>
        <transition source="1" target="2"><label>go</label>
          <guard>h >= 3</guard><assignment>h := h - 1</assignment></transition>
      </component><component id="timer">
        <param name="c" local="true"/><param name="tick" type="label"/>
        <location id="1" name="wait"><flow>c' == 1</flow></location>
        <location id="2" name="done"><flow>c' == 0</flow></location>
        <transition source="1" target="2"><label>tick</label>
          <guard>c >= 2</guard><assignment>c' >= 0 &amp;&amp; c' &lt;= 1</assignment></transition>
      </component><component id="plant">
        <param name="h"/><param name="u"/><param name="y"/>
        <param name="k" dynamics="const"/><param name="go" type="label"/>
        <bind component="tank" as="tank"><map key="h">h</map><map key="u">u</map>
          <map key="y">y</map><map key="k">2*k</map><map key="go">go</map></bind>
        <bind component="timer" as="timer"><map key="tick">go</map></bind>
      </component></sspaceex>
      """;

  private static final String CFG =
      """
      # Füllstand
      system = "plant"
      initially = "loc(tank) == fill & loc(timer) != done &
        h == k & timer.c == 0 & k == 1.5"
      forbidden = y >= 7 & (c <= 1 | loc(tank) == drain)  # too full
      time-horizon = 4
      sampling-time = 0.1
      """;

  @TempDir private Path folder;

  @Test
  void aNetworkIsTheReachablePartOfItsProduct() throws IOException {
    HybridAutomaton product =
        HybridAutomaton.over("h", "timer.c")
            .input("u in [-1, 1]")
            .mode("fill~wait", m -> m.flow("h' = 3 + u, timer.c' = 1").invariant("2*h <= 8"))
            .mode("drain~done", m -> m.flow("h' = [-2, -1], timer.c' = 0"))
            .jump(
                "fill~wait",
                "drain~done",
                j -> j.guard("h >= 3, timer.c >= 2").reset("h' := h - 1, timer.c' := [0, 1]"))
            .initial("fill~wait", "h = 1.5, timer.c = 0")
            .build();
    Model model = read(XML, CFG);
    assertThat(model.automaton()).hasToString(product.toString());
    assertThat(model.automaton().isFinite()).isTrue();
    assertThat(model.horizon()).contains(BigFraction.of(4));
    assertThat(model.unsafe())
        .containsExactly(
            new Region("fill~wait", constraints("2*h >= 7, timer.c <= 1")),
            new Region("drain~done", constraints("h >= 7, timer.c <= 1")),
            new Region("drain~done", constraints("h >= 7")));
  }

  @Test
  void labelsThatAreNotSharedInterleave() throws IOException {
    HybridAutomaton automaton =
        read(XML.replace("<map key=\"tick\">go</map>", ""), CFG).automaton();
    assertThat(automaton.modeNames())
        .containsExactly("fill~wait", "drain~wait", "fill~done", "drain~done");
  }

  @Test
  void aLabelMayBeDeclaredTwiceOrInALoneComponentNotAtAll() throws IOException {
    String label = "<param name=\"tick\" type=\"label\"/>";
    assertThat(read(XML.replace(label, label + label), CFG)).isEqualTo(read(XML, CFG));
    String timer = "system = timer\ninitially = c == 0";
    assertThat(read(XML.replace(label, ""), timer)).isEqualTo(read(XML, timer));
  }

  @Test
  void aLabelBlocksWhereAPartnerCannotTakeIt() throws IOException {
    assertThat(read(XML, CFG.replace("!= done", "== done")).automaton().modeNames())
        .containsExactly("fill~done");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 <= k <= 2", "(k == 1 | k == 2)"})
  void aConstantWithoutOneValueIsAVariableAtRest(String values) throws IOException {
    HybridAutomaton automaton = read(XML, CFG.replace("k == 1.5", values)).automaton();
    assertThat(automaton.variables()).containsExactly("h", "k", "timer.c");
    assertThat(automaton.mode("fill~wait").flow())
        .containsExactly(expression("2*k + u"), expression("0"), expression("1"));
  }

  @Test
  void anInputHasTheRangeOfEachMode() throws IOException {
    String xml =
        XML.replace("-2 &lt;= h' &lt;= -1", "h' == u")
            .replace("y == h", "y == h &amp; 0 &lt;= 2*u &lt;= 6");
    HybridAutomaton automaton = read(xml, CFG).automaton();
    String input = automaton.mode("drain~done").flow().get(0).toString();
    assertThat(automaton.inputs())
        .containsEntry(input, (Expr.Range) expression("[0, 3]"))
        .containsEntry("u", (Expr.Range) expression("[-1, 1]"));
  }

  @ParameterizedTest
  @CsvSource({
    "h + 2*u >= 3, h >= 1",
    "h - u == 3, 'h in [2, 4]'",
    "u >= 2, 0 >= 1",
    "h*u >= 1, ''",
  })
  void aConditionOnAnInputHoldsWhereSomeValueMeetsIt(String guard, String meant)
      throws IOException {
    HybridAutomaton automaton = read(XML.replace("h >= 3", guard), CFG).automaton();
    List<Constraint> read = automaton.jumpsFrom("fill~wait").get(0).guard();
    for (int h = 0; h < 6; h++) {
      assertThat(holds(read, h)).isEqualTo(holds(constraints(meant), h));
    }
    assertThat(automaton.isFinite()).isFalse();
  }

  private static boolean holds(List<Constraint> constraints, int h) {
    Map<String, Expr> state = Map.of("h", Expr.constant(h), "timer.c", Expr.constant(2));
    return constraints.stream()
        .allMatch(c -> c.allows(((Expr.Constant) c.expr().substitute(state)).value()));
  }

  @Test
  void anOutputMayDependOnAnInput() throws IOException {
    String xml = XML.replace("k + u", "y").replace("y == 2*h &amp; y &lt;= 8", "y == h + u");
    HybridAutomaton automaton = read(xml, CFG.replace("y >= 7", "h >= 7")).automaton();
    assertThat(automaton.mode("fill~wait").flow().get(0)).isEqualTo(expression("h + u"));
    assertThat(automaton.isFinite()).isTrue();
  }

  @Test
  void aCounterWithoutAFlowRestrictsNoRun() throws IOException {
    String xml =
        XML.replace("<param name=\"c\"", "<param name=\"n\" local=\"true\"/><param name=\"c\"")
            .replace("c >= 2", "c >= 2 &amp; n &lt;= 3")
            .replace("c' >= 0", "n := n + 1 &amp; c' >= 0");
    HybridAutomaton automaton = read(xml, CFG).automaton();
    assertThat(automaton.jumpsFrom("fill~wait"))
        .isEqualTo(read(XML, CFG).automaton().jumpsFrom("fill~wait"));
    assertThat(automaton.relaxations()).hasSize(2).allMatch(note -> note.contains("'timer.n'"));
  }

  @Test
  void aConstantIsAVariableOnlyIfAJumpChangesIt() throws IOException {
    String xml = XML.replace(">2*k<", ">k<");
    assertThat(read(xml.replace("h := h", "k' == k &amp; h := h"), CFG)).isEqualTo(read(xml, CFG));
    HybridAutomaton changed = read(xml.replace("h := h - 1", "k := 2"), CFG).automaton();
    assertThat(changed.variables()).containsExactly("h", "k", "timer.c");
    assertThat(changed.jumpsFrom("fill~wait").get(0).reset()).containsEntry("k", expression("2"));
  }

  @Test
  void sectionsAndCapitalsChangeNothing() throws IOException {
    assertThat(read(XML.replace("\"true\"", "\"True\""), CFG + "[nonlinear]\norder = 2"))
        .isEqualTo(read(XML, CFG));
  }

  @Test
  void noEntityIsReadFromAnotherFile() throws IOException {
    Path other = Files.writeString(folder.resolve("guard.txt"), "h >= 3");
    String doctype = "<!DOCTYPE sspaceex [<!ENTITY g SYSTEM '" + other.toUri() + "'>]>";
    assertThatExceptionOfType(ModelException.class)
        .isThrownBy(
            () ->
                read(
                    XML.replace("<sspaceex>", doctype + "<sspaceex>").replace("h >= 3", "&g;"),
                    CFG))
        .withMessageContaining("a DTD is not supported");
  }

  @Test
  void eachCaseOfAGuardIsAJump() throws IOException {
    Model model = read(XML.replace("h >= 3", "(h + 1)*2 >= 8 || (h == 0)"), CFG);
    assertThat(model.automaton().jumpsFrom("fill~wait"))
        .extracting(jump -> jump.guard().get(0))
        .isEqualTo(constraints("(h + 1)*2 >= 8, h = 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          h >= 3      | h > 3              | a strict inequality includes its boundary (line 11)
          y >= 7      | y > 7              | of the configuration includes its boundary (line 5)
          target="2"  | target="2" asap="true" | an urgent jump may be delayed (line 10)
          c' == 0     | false              | where the flow is false (line 15)
          c' >= 0     | c' >= c            | may cross (line 17)
          h == k      | h == k & u == 0    | of the configuration on 'u', which has no flow, holds if any value meets it (line 4)
          h := h - 1  | u := 0             | an assignment to 'u', which has no flow, is dropped (line 11)
          name="c"    | name="c" type="int" | an integer variable may have any real value (line 13)
          """)
  void whatAddsRunsIsMarked(String original, String variant, String note) throws IOException {
    HybridAutomaton automaton =
        read(XML.replace(original, variant), CFG.replace(original, variant)).automaton();
    assertThat(automaton.isFinite()).isFalse();
    assertThat(automaton.relaxations()).singleElement().asString().contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <sspaceex>  | <!DOCTYPE sspaceex><sspaceex> | xml:2  | a DTD is not supported
          h >= 3      | h >= &three;       | xml:11 | malformed XML
          h >= 3      | h >= 0,5           | xml:11 | not a decimal comma
          h >= 3      | !(h >= 3)          | xml:11 | negation is not supported
          h := h - 1  | h == 1             | xml:11 | must set one variable
          h' == k + u | h' == u'           | xml:5  | couples the primed variables
          h := h - 1  | h' >= 1            | xml:11 | bounded on one side only
          <map key="go">go</map> | ``      | xml:21 | the label 'go' may or may not be shared
          # Füllstand | directions = "box  | cfg:1  | never closed
          h' == k + u | h*h' == 1          | xml:5  | cannot be solved for h'
          -1 &lt;= u  | u                  | xml:5  | no two constant bounds
          c' == 0     | true               | xml:7  | 'timer.c' has no flow in 'drain~done'
          <guard>c    | <delay/><guard>c   | xml:17 | <delay> is not supported
          >tick<      | >tock<             | xml:16 | unknown label 'tock'
          name="c"    | name="c" d1="2"    | xml:13 | d1="2" is not supported
          component="timer" as="timer"><map key="tick">go</map> | component="plant" as="timer"><map key="go">go</map> | xml:21 | unmapped variable
          = "plant"   | = plan             | cfg:2  | unknown component 'plan'
          timer.c     | timer.d            | cfg:4  | unknown variable 'timer.d'
          == fill     | == full            | cfg:3  | unknown location 'full'
          forbidden   | forbiden           | cfg:5  | unknown setting 'forbiden'
          1.5"        | 1.5                | cfg:3  | never closed
          horizon = 4 | horizon = 4,5      | cfg:6  | not a decimal comma
          """)
  void errorsNameTheFileTheLineAndTheCause(
      String original, String fault, String place, String cause) {
    assertThatExceptionOfType(ModelException.class)
        .isThrownBy(() -> read(XML.replace(original, fault), CFG.replace(original, fault)))
        .withMessageStartingWith(folder.resolve("plant.") + place + ":")
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
  void theWayOfSavingDoesNotChangeTheModel(String encoding) throws IOException {
    UnaryOperator<String> save =
        text ->
            ("\n" + text).replace("\n", "\r\n").replace(" ", "\t" + (char) 0xA0).replace('\'', '’');
    Path xml =
        Files.writeString(folder.resolve("a.xml"), save.apply(XML), Charset.forName(encoding));
    Path cfg =
        Files.writeString(folder.resolve("b.txt"), save.apply(CFG), Charset.forName(encoding));
    assertThat(Model.read(xml, cfg)).isEqualTo(read(XML, CFG));
  }

  @Test
  void aConfigurationOfAnotherNameServesIfItIsTheOnlyOne() throws IOException {
    Path xml = Files.writeString(folder.resolve("a.xml"), XML);
    Files.writeString(folder.resolve("b.cfg"), CFG);
    assertThat(Model.read(xml).horizon()).isPresent();
    Files.writeString(folder.resolve("c.cfg"), CFG);
    assertThatExceptionOfType(ModelException.class)
        .isThrownBy(() -> Model.read(xml))
        .withMessageContaining("no a.cfg (beside it: b.cfg, c.cfg)");
  }

  @Test
  void aDamagedFileGivesAModelOrALocatedError() throws IOException {
    List<String> debris =
        List.of(
            "", "", "", "(", ")", "-", "^", "/0", "'", "\"", "|", "&amp;", "<", "=", "h", "u", "k",
            "y", "0", "\n", ".");
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 1500; i++) {
      boolean inXml = i % 3 > 0;
      StringBuilder text = new StringBuilder(inXml ? XML : CFG);
      int start = random.nextInt(text.length());
      int end = i % 20 == 0 ? text.length() : start + random.nextInt(3);
      String damaged =
          text.replace(start, end, debris.get(random.nextInt(debris.size()))).toString();
      try {
        assertThat(read(inXml ? damaged : XML, inXml ? CFG : damaged).automaton().initial())
            .isNotEmpty();
      } catch (ModelException e) {
        assertThat(e.line()).as(e.getMessage()).isBetween(1, 26);
        assertThat(e.column()).as(e.getMessage()).isPositive();
        refused++;
      }
    }
    assertThat(refused).isBetween(750, 1499);
  }

  private Model read(String xml, String cfg) throws IOException {
    Files.writeString(folder.resolve("plant.cfg"), cfg);
    return Model.read(Files.writeString(folder.resolve("plant.xml"), xml));
  }
}
