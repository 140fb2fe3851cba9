package org.hyfix.automaton;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeNetworkTest {
  private static final int INSTANCES = 7;
  private static final int WALL = 6;

  @TempDir private Path folder;

  @Test
  void timersThatExpireInTurnGiveAChainOfModes() throws IOException {
    List<String> timers = new ArrayList<>();
    StringJoiner start = new StringJoiner(" & ", "", " & x == 0");
    for (int i = 0; i < 30; i++) {
      timers.add(
          "<param name='c' local='true'/>"
              + location("a", "c &lt;= " + (i + 1), "c' == 1")
              + location("b", "", "c' == 0")
              + transition("a", "b", "c >= " + (i + 1), ""));
      start.add("p" + i + ".c == 0");
    }
    assertThat(read(timers, start.toString()).modeNames()).hasSize(31);
  }

  @Test
  void aLockKeepsAllButOneProcessOut() throws IOException {
    List<String> processes = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      processes.add(
          location("a", "", "x' == 0")
              + location("b", "", "x' == 0")
              + transition("a", "b", "x == 0", "x := 1")
              + transition("b", "a", "", "x := 0"));
    }
    assertThat(read(processes, "x == 0").modeNames()).hasSize(31);
  }

  /** Each instance switches at one whole value of x, which rises to a wall, and then shifts x. */
  @Test
  void noModeOrJumpOfARunIsLeftOut() throws IOException {
    Random random = new Random(1);
    int pruned = 0;
    for (int trial = 0; trial < 20; trial++) {
      int[] at = random.ints(2 * INSTANCES, 0, WALL + 3).toArray();
      int[] shift = random.ints(2 * INSTANCES, -1, 3).toArray();
      List<String> components = new ArrayList<>();
      for (int i = 0; i < 2 * INSTANCES; i += 2) {
        components.add(
            location("a", "x &lt;= " + WALL, "x' == 1")
                + location("b", "x &lt;= " + WALL, "x' == 1")
                + transition("a", "b", "x == " + at[i], "x := x + " + shift[i])
                + transition("b", "a", "x == " + at[i + 1], "x := x + " + shift[i + 1]));
      }
      HybridAutomaton automaton = read(components, "x == 0");
      checkAllRuns(automaton, at, shift);
      pruned += automaton.modeNames().size() < 1 << INSTANCES ? 1 : 0;
    }
    assertThat(pruned).isPositive();
  }

  private record State(int locations, int x) {}

  private static void checkAllRuns(HybridAutomaton automaton, int[] at, int[] shift) {
    Set<State> seen = new HashSet<>();
    Deque<State> waiting = new ArrayDeque<>(List.of(new State(0, 0)));
    while (!waiting.isEmpty()) {
      State state = waiting.remove();
      for (int i = 0; i < INSTANCES; i++) {
        int move = 2 * i + (state.locations() >> i & 1);
        State next = new State(state.locations() ^ (1 << i), at[move] + shift[move]);
        if (state.x() <= at[move] && at[move] <= WALL && next.x() <= WALL) {
          assertThat(automaton.jumpsFrom(name(state))).extracting(Jump::to).contains(name(next));
          if (seen.add(next)) {
            waiting.add(next);
          }
        }
      }
    }
  }

  private static String name(State state) {
    StringJoiner name = new StringJoiner("~");
    for (int i = 0; i < INSTANCES; i++) {
      name.add((state.locations() >> i & 1) == 0 ? "a" : "b");
    }
    return name.toString();
  }

  private static String location(String name, String invariant, String flow) {
    return "<location id='%s' name='%1$s'><invariant>%s</invariant><flow>%s</flow></location>"
        .formatted(name, invariant, flow);
  }

  private static String transition(String from, String to, String guard, String assignment) {
    return "<transition source='%s' target='%s'><guard>%s</guard><assignment>%s</assignment></transition>"
        .formatted(from, to, guard, assignment);
  }

  /** Reads a network of components that share x, and that all start in the location a. */
  private HybridAutomaton read(List<String> components, String start) throws IOException {
    StringBuilder xml = new StringBuilder("<sspaceex>");
    StringBuilder system = new StringBuilder("<component id='system'><param name='x'/>");
    StringBuilder initially = new StringBuilder("initially = " + start);
    for (int i = 0; i < components.size(); i++) {
      xml.append(
          "<component id='c%d'><param name='x'/>%s</component>".formatted(i, components.get(i)));
      system.append("<bind component='c%d' as='p%1$d'><map key='x'>x</map></bind>".formatted(i));
      initially.append(" & loc(p%d) == a".formatted(i));
    }
    xml.append(system).append("</component></sspaceex>");
    Files.writeString(folder.resolve("a.cfg"), initially);
    return Model.read(Files.writeString(folder.resolve("a.xml"), xml)).automaton();
  }
}
