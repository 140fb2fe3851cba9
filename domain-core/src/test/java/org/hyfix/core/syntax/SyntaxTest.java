package org.hyfix.core.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTest {
  @ParameterizedTest
  @CsvSource({
    "0.1, 1, 10",
    ".5, 1, 2",
    "2., 2, 1",
    "1.5E+2, 150, 1",
    "25e-3, 1, 40",
    "-2^2, -4, 1",
    "2^-2, 1, 4",
    "2^(3^2), 512, 1",
    "2^(4/-2), 1, 4",
    "1 - 2 - 3, -4, 1",
    "8/4/2, 1, 1",
    "1 + 2*-3, -5, 1",
    "−1e−1, -1, 10",
    "'[3, 3]', 3, 1"
  })
  void numbersAreExact(String text, int numerator, int denominator) {
    assertThat(Syntax.number(text)).isEqualTo(BigFraction.of(numerator, denominator));
  }

  @ParameterizedTest
  @CsvSource({
    "-x^2, -(x^2)",
    "x/2*y, (x/2)*y",
    "x^0.5, sqrt(x)",
    "x^-1.5, sqrt(x)^(-3)",
    "x^0.3, exp(0.3*log(x))",
    "2^x, exp(x*log(2))",
    "x # remark, x"
  })
  void shortFormsMeanTheLongOnes(String shortForm, String longForm) {
    assertThat(Syntax.expression(shortForm)).isEqualTo(Syntax.expression(longForm));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 <= x <= 3                 | [x >= 1, x <= 3]
          3 > x > -1                  | [x <= 3, x >= -1]
          x <= 1 - y <= 3             | [-y - x + 1 >= 0, -y + 1 <= 3]
          x in [-1/2, -1/3]           | [-0.5 <= x <= -1/3]
          x in [0, y]                 | [x >= 0, y - x >= 0]
          x == y && 2 = y, x ≥ 0      | [x - y = 0, y = 2, x >= 0]
          ''                          | []
          """)
  void constraintsAreClosedAndKeepTheirDirection(String text, String expected) {
    assertThat(Syntax.constraints(text)).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x +              | 1:4: expected a number, a name or '(' but found the end
          (x               | 1:3: expected ')'
          2x               | 1:1: malformed number '2x'
          x y              | 1:3: expected the end of the text but found 'y'
          0,5*x            | decimal comma
          abs(x)           | 1:1: unknown function 'abs'
          x/(1 - 1)        | 1:2: division by zero
          [-1/3, -1/2]     | 1:1: the interval [-1/3, -0.5] is empty
          [x, 1]           | 1:2: expected a rational number
          x^-2^3           | 1:5: a^b^c may mean
          x^(2)^3          | 1:6: a^b^c may mean
          [0,5, 1]         | 1:5: expected ']' but found ',' (write a decimal point
          x^1000000        | 1:2: the exponent is larger than 10000
          1e999999999999   | needs more than 10000 digits
          x²               | 1:2: expected the end of the text but found the character U+00B2
          """)
  void errorsNameThePlaceAndTheCause(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Syntax.expression(text))
        .withMessageContaining(message);
  }

  @Test
  void aConstraintHoldsNoRange() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Syntax.constraints("x >= 0,\r\n x <= [0, 1]"))
        .withMessageStartingWith("2:7: an interval can be an operand only in a flow or a reset");
  }

  @Test
  void depthIsLimitedButTheLengthOfASumIsNot() {
    for (String prefix : new String[] {"(", "-", "x*", "x^(", "sin("}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Syntax.expression(prefix.repeat(5000) + "x"))
          .withMessageContaining("nested more than");
    }
    assertThat(Syntax.number("1 + ".repeat(5000) + "1")).isEqualTo(BigFraction.of(5001));
  }
}
