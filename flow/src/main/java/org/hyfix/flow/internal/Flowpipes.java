package org.hyfix.flow.internal;

import org.hyfix.flow.internal.linear.LinearFlowpipe;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.Flowpipe;
import org.hyfix.flow.internal.taylor.TaylorFlowpipe;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;

/** Chooses the solver that suits a field. */
public final class Flowpipes {
  private Flowpipes() {}

  /** Returns a flowpipe for a stay of unknown length. Its steps may exceed the limit given. */
  public static Flowpipe of(VectorField field, TaylorSet start, Accuracy accuracy) {
    return field.isAffine() ? new LinearFlowpipe(field, start) : brief(field, start, accuracy);
  }

  /** Returns a flowpipe for a few steps, none of which exceeds the limit given. */
  public static Flowpipe brief(VectorField field, TaylorSet start, Accuracy accuracy) {
    return new TaylorFlowpipe(field, start, accuracy);
  }
}
