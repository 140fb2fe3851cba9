package org.hyfix.flow.internal;

import java.util.Locale;
import java.util.Optional;
import org.hyfix.flow.internal.inclusion.Approximation;
import org.hyfix.flow.internal.inclusion.Choice;
import org.hyfix.flow.internal.inclusion.InclusionFlowpipe;
import org.hyfix.flow.internal.linear.LinearFlowpipe;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.Flowpipe;
import org.hyfix.flow.internal.taylor.TaylorFlowpipe;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;

/** Chooses the solver that suits a field. */
public final class Flowpipes {
  /** The system property by which an expert asks for the method of Gonzalez et al. */
  private static final String INPUT_METHOD = "hyfix.inputs";

  private Flowpipes() {}

  /** Returns a flowpipe for a stay of unknown length. Its steps may exceed the limit given. */
  public static Flowpipe of(VectorField field, TaylorSet start, Accuracy accuracy) {
    String method = System.getProperty(INPUT_METHOD, "auto");
    if (field.inputCount() > 0 && !method.equals("auto")) {
      Optional<Flowpipe> asked = InclusionFlowpipe.of(field, start, accuracy, choice(method));
      if (asked.isPresent()) {
        return asked.get();
      }
    }
    return field.isAffine()
        ? new LinearFlowpipe(field, start, accuracy)
        : brief(field, start, accuracy);
  }

  /** Returns a flowpipe for a few steps, none of which exceeds the limit given. */
  public static Flowpipe brief(VectorField field, TaylorSet start, Accuracy accuracy) {
    return field.inputCount() > 0 && !field.isAffine()
        ? TaylorFlowpipe.lifted(field, start, accuracy)
        : new TaylorFlowpipe(field, start, accuracy);
  }

  private static Choice choice(String method) {
    for (Approximation approximation : Approximation.values()) {
      if (method.equals(approximation.name().toLowerCase(Locale.ROOT))) {
        return Choice.always(approximation);
      }
    }
    return switch (method) {
      case "tight" -> Choice.tight();
      case "loose" -> Choice.loose();
      default ->
          throw new IllegalArgumentException(
              INPUT_METHOD
                  + " is '"
                  + method
                  + "', but must be auto, zero, constant, affine, sinusoidal, piecewise, tight or loose");
    };
  }
}
