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
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private static final String BALL =
      """
      # A ball in the wind, à la Galilée
      hybrid reachability {
        state var x, v
        par { g = 9.81  down = -g }
        input { wind in [-0.1, 0.1] }
        setting { time 2.5  max jumps 3 }
        modes {
          fall {
            nonpoly ode { x' = v  v' = down + wind }
            inv { x >= 0 }
          }
        }
        jumps {
          fall -> fall guard { x = 0  v <= 0 } reset { v' := -[0.7, 0.8]*v }
        }
        init { fall { x in [10, 10.2] } }
      }
      unsafe { fall { x >= 11 } }
      """;

  @TempDir private Path folder;

  @Test
  void aFileMeansTheSameAsTheBuilder() throws IOException {
    Model model = read(BALL);
    assertThat(model.automaton()).isEqualTo(HybridAutomatonTest.ball().build());
    assertThat(model.horizon()).contains(BigFraction.of(5, 2));
    assertThat(model.maxJumps()).hasValue(3);
    assertThat(model.unsafe()).containsExactly(new Region("fall", constraints("x >= 11")));
  }

  @Test
  void aContinuousModelHasOneModeAndNeedsNoSettings() throws IOException {
    Model model =
        read(
            "continuous reachability { state var x, k lti ode { x' = k*x } init { k in [1, 2] } }"
                + " unsafe set { x >= 3 }");
    assertThat(model.automaton().mode("main").flow())
        .containsExactly(expression("k*x"), expression("0"));
    assertThat(model.horizon()).isEmpty();
    assertThat(model.maxJumps()).isEmpty();
    assertThat(model.unsafe()).containsExactly(new Region("main", constraints("x >= 3")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          nonpoly ode | poly ode 1
          nonpoly ode | poly ode 3 { 200 }
          nonpoly ode | linear ode
          nonpoly ode | lti ode
          nonpoly ode | ltv ode
          nonpoly ode | ode { 50 }
          time 2.5    | fixed steps 0.01 time 2.5 remainder estimation 1e-4 QR precondition
          time 2.5    | time 2.5 adaptive orders { min {x:4, v:4}, max {x:6, v:6} } cutoff 1e-12
          time 2.5    | gnuplot grid 10 x,v precision 53 output out/2-time.txt time 2.5 print off
          time 2.5    | matlab octagon x , v no output remainder estimation {x:[-1,1]} time 2.5
          *v }        | *v } interval aggregation
          *v }        | *v } parallelotope aggregation { [x:1, v:-1] }
          ->          | - >
          unsafe      | unsafe set
          x' = v      | x′ = v;
          -g          | −g
          -g          | –g
          guard       | label { bounce } guard
          x, v        | x discrete var v
          x >= 0      | true x >= 0
          nonpoly ode | fixed steps 0.1 QR precondition } { nonpoly ode
          fall { x >= 11 } | x >= 11
          fall { x >= 11 } | { x >= 11 }
          """)
  void adviceAndSpellingDoNotChangeTheModel(String original, String variant) throws IOException {
    assertThat(BALL).contains(original);
    assertThat(read(BALL.replace(original, variant))).isEqualTo(read(BALL));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "ISO-8859-1"})
  void theEncodingDoesNotChangeTheModel(String encoding) throws IOException {
    String saved = BALL.replace("\n", "\r\n").replace("  ", "\t" + (char) 0xA0);
    Path file = Files.writeString(folder.resolve("saved.model"), saved, Charset.forName(encoding));
    assertThat(Model.read(file)).isEqualTo(read(BALL)).isEqualTo(read((char) 0xFEFF + BALL));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x <= 1  -v <= 2            | x <= 1, -v <= 2
          x <= g ~ -v + x in [0, 1]  | x <= 9.81, -v + x in [0, 1]
          x >= -1 -v - x = 2         | x >= -1, -v - x = 2
          x <= 1 - v  v <= 2         | x <= 1 - v, v <= 2
          0 <= 1 - x <= 3            | 0 <= 1 - x, 1 - x <= 3
          0 <= x <= 3 ~ -v <= 2      | 0 <= x, x <= 3, -v <= 2
          x <= (1 - v) <= 3          | x <= 1 - v, 1 - v <= 3
          x <= v; -v <= 3            | x <= v, -v <= 3
          """)
  void aMinusSignMayStartAConstraint(String written, String meant) throws IOException {
    Model model = read(BALL.replace("x >= 0", written.replace('~', '\n')));
    assertThat(model.automaton().mode("fall").invariant()).isEqualTo(constraints(meant));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x' = v      | x' = vv              | 9:26: unknown variable 'vv' (declared: x, v, wind)
          x' = v      | g' = v               | 9:21: unknown variable 'g'
          x' = v      | v' = v               | 9:29: a second equation for 'v'
          nonpoly ode | ltv ode { u }        | 9:7: an input list is not supported in a mode
          x >= 0      | x >= wind            | 10:18: the input 'wind' can be used only in a flow
          x >= 0      | x >= 0,5             | 10:19: expected a constraint or '}' but found ',' (write a decimal point
          x >= 0      | x <= v -v <= 3       | 10:20: this '-' may subtract or start a new
          x >= 0      | x <= 1 - v ~ -v <= 3 | 10:20: this '-' may subtract or start a new
          x >= 0      | 0 <= x ~ -v <= 3     | 11:2: this '-' may subtract or start a new
          x >= 0      | x <= 1 + v -v <= 3   | 10:24: this '-' may subtract or start a new
          x' = v      | x' = -2^2            | 9:26: Flow* reads -2^2 as (-2)^2
          x' = v      | x' = v^2^3           | 9:29: a^b^c may mean (a^b)^c
          -> fall     | -> rest              | 14:13: unknown mode 'rest' (declared: fall)
          time        | tme                  | 6:13: unknown setting 'tme'
          2.5         | -1                   | 6:13: the time horizon is negative
          2.5         | 2 time 3             | 6:20: 'time' is set twice
          jumps 3     | jumps 1.5            | 6:23: 'max jumps' must be a whole number
          g = 9.81    | x = 9.81             | 4:9: 'x' is declared twice
          g = 9.81    | g = x                | 4:13: expected a constant
          [10, 10.2]  | [10.2, 10]           | 16:22: the interval [10.2, 10] is empty
          [10, 10.2]  | [0, 1] x in [2, 3]   | 16:15: this initial set gives two ranges for 'x'
          unsafe      | unsave               | 18:1: expected the end of the text but found 'unsave'
          """)
  void errorsNameThePlaceAndTheCause(String original, String fault, String message) {
    assertThatExceptionOfType(ModelException.class)
        .isThrownBy(() -> read(BALL.replace(original, fault.replace('~', '\n'))))
        .withMessageStartingWith(folder.resolve("ball.model") + ":" + message);
  }

  @Test
  void aFileThatCannotBeReadIsNamed() {
    Path missing = folder.resolve("missing.model");
    assertThatExceptionOfType(ModelException.class)
        .isThrownBy(() -> Model.read(missing))
        .withMessage(missing + ": no such file");
    assertThatExceptionOfType(ModelException.class)
        .isThrownBy(() -> Model.read(folder))
        .withMessageContaining("a folder");
  }

  @Test
  void aDamagedFileGivesAModelOrALocatedError() throws IOException {
    List<String> debris = List.of("", "", "{", "}", "-", "^", "/0", "[", "'", "1e", " in ", ",");
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 1000; i++) {
      int start = random.nextInt(BALL.length());
      int end = i % 10 == 0 ? BALL.length() : start + random.nextInt(4);
      String inserted = debris.get(random.nextInt(debris.size()));
      try {
        Model model = read(new StringBuilder(BALL).replace(start, end, inserted).toString());
        assertThat(model.automaton().initial()).isNotEmpty();
      } catch (ModelException e) {
        assertThat(e.line()).isBetween(1, 19);
        assertThat(e.column()).isPositive();
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 999);
  }

  private Model read(String text) throws IOException {
    return Model.read(Files.writeString(folder.resolve("ball.model"), text));
  }
}
