package org.hyfix.core.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hyfix.core.interval.Interval;
import org.junit.jupiter.api.Test;

class StateSetTest {
  private final StateSet states = thermostatStates();

  @Test
  void modesKeepTheirOrderAndEmptyOnesAreLeftOut() {
    assertThat(states.modes().keySet()).containsExactly("on", "off");
    assertThat(states.in("broken").isEmpty()).isTrue();
  }

  @Test
  void aStateBelongsToOneMode() {
    assertThat(states.contains("on", 2.4995)).isTrue();
    assertThat(states.contains("off", 2.4995)).isFalse();
    assertThat(states.contains("off", 1.75)).isFalse();
  }

  @Test
  void theHullSpansAllModes() {
    assertThat(states.hull("x").toInterval()).isEqualTo(Interval.of(1, 2.5004321));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> states.hull("y"))
        .withMessage("unknown variable 'y' (declared: x)");
  }

  @Test
  void printsALineForEachModeRoundedOutward() {
    assertThat(states)
        .hasToString("on: x ∈ [2.49912, 2.50044]\noff: x ∈ [1, 2.25] (hull of 2 rectangles)");
    assertThat(StateSet.of(List.of("x"), Map.of())).hasToString("∅");
  }

  private static StateSet thermostatStates() {
    Map<String, CompactSet> modes = new LinkedHashMap<>();
    modes.put("on", union(Interval.of(2.4991239, 2.5004321)));
    modes.put("broken", union());
    modes.put("off", union(Interval.of(1, 1.5), Interval.of(2, 2.25)));
    return StateSet.of(List.of("x"), modes);
  }

  private static CompactSet union(Interval... intervals) {
    return CompactSet.of(1, Stream.of(intervals).map(Rectangle::from).toList());
  }
}
