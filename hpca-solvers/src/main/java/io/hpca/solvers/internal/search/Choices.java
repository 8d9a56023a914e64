package io.hpca.solvers.internal.search;

/** What a node of the search tree has decided: the assets that are in, and those that are out. */
final class Choices {
  final int[] chosen;
  final boolean[] isChosen;
  final boolean[] isBarred;

  Choices(Instance instance, int[] chosen, int[] barred) {
    this.chosen = chosen;
    isChosen = instance.mask(chosen);
    isBarred = instance.mask(barred);
    for (int asset = 0; asset < instance.assets; asset++) {
      isBarred[asset] |=
          !isChosen[asset] && (chosen.length == instance.k || instance.max[asset] == 0);
    }
  }

  static Choices root(Instance instance) {
    return new Choices(instance, instance.required, new int[0]);
  }

  boolean isOpen(int asset) {
    return !isChosen[asset] && !isBarred[asset];
  }
}
