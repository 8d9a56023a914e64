package io.hpca.skew.kernel;

/**
 * Runs the loops that the JIT must vectorise, each as a compilation of its own.
 *
 * <p>Once such a loop is inlined into a large caller, the JIT may leave it scalar and three times
 * slower, and whether it does depends on what the program ran before. The one call below sees at
 * least three kinds of loop, so the JIT never inlines it. Keep each loop in a field, where its
 * class is not known either.
 */
final class VectorLoops {
  private VectorLoops() {}

  static void run(Runnable loop) {
    loop.run();
  }
}
