package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.ScaledProblem;

/** What a node of the search tree has decided: the assets that are in, and those that are out. */
public final class Choices {
  public final int[] chosen;
  public final boolean[] isChosen;
  public final boolean[] isBarred;

  public Choices(ScaledProblem instance, int[] chosen, int[] barred) {
    this.chosen = chosen;
    isChosen = instance.mask(chosen);
    isBarred = instance.mask(barred);
    for (int asset = 0; asset < instance.assets; asset++) {
      isBarred[asset] |=
          !isChosen[asset] && (chosen.length == instance.k || instance.max[asset] == 0);
    }
  }

  public static Choices root(ScaledProblem instance) {
    return new Choices(instance, instance.required, new int[0]);
  }

  public boolean isOpen(int asset) {
    return !isChosen[asset] && !isBarred[asset];
  }
}
