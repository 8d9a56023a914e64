package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;

/**
 * Estimates the index as a fixed mix, for the blended tracker: the u ≥ 0 with Σu = 1 that minimises
 * u′Qu + λΣDu². The ridge term makes the answer unique when there are more assets than periods.
 *
 * <p>It takes a fixed number of accelerated projected-gradient steps, each two passes over the
 * returns, so no n × n matrix is formed and the column order does not matter. Further steps would
 * add digits that the window cannot support.
 */
final class ImpliedIndex {
  /** λ. */
  private static final double RIDGE = 0.15;

  private static final int STEPS = 30;
  private static final int POWER_STEPS = 8;

  /** The power method nears the largest curvature from below. */
  private static final double CAUTION = 1.15;

  /** Both passes take this many periods at a time, so that the second finds them in the cache. */
  private static final int PERIODS_IN_CACHE = 8;

  private final double[][] activeReturns;
  private final double[] periodWeights;
  private final double[] ridges;

  /** The diagonal of the curvature, which scales each asset's step. */
  private final double[] curvatures;

  private ImpliedIndex(double[][] activeReturns, OneFactorModel model) {
    this.activeReturns = activeReturns;
    periodWeights = model.periodWeights;
    ridges = Arrays.stream(model.residualVariances).map(d -> RIDGE * d).toArray();
    curvatures = new double[ridges.length];
    // A copy of the benchmark has no curvature, and the floor keeps its step finite.
    Arrays.setAll(
        curvatures,
        i ->
            model.benchmarkSquare * (model.loadings[i] * model.loadings[i] + 1e-12)
                + model.residualVariances[i]
                + ridges[i]);
  }

  static double[] weights(double[][] activeReturns, OneFactorModel model) {
    return new ImpliedIndex(activeReturns, model).descend();
  }

  private double[] descend() {
    double largest = CAUTION * largestCurvature();
    double[] stepSizes = Arrays.stream(curvatures).map(own -> 1 / (own * largest)).toArray();
    double total = Arrays.stream(stepSizes).sum();
    double[] weights = Arrays.stream(stepSizes).map(size -> size / total).toArray();
    double[] ahead = weights.clone();
    double level = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < STEPS; step++) {
      double[] target = timesCurvature(ahead);
      stepDown(ahead, stepSizes, target);
      level = level(target, stepSizes, level);
      Vectors.add(target, -level, stepSizes);
      advance(weights, ahead, target, step / (step + 3.0));
    }
    return weights;
  }

  /** Turns the gradient at a point into the end of the step from there. */
  private static void stepDown(double[] from, double[] stepSizes, double[] gradient) {
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = from[i] - stepSizes[i] * gradient[i];
    }
  }

  private static void advance(double[] weights, double[] ahead, double[] target, double momentum) {
    for (int i = 0; i < target.length; i++) {
      double weight = Math.max(0, target[i]);
      ahead[i] = weight + momentum * (weight - weights[i]);
      weights[i] = weight;
    }
  }

  /** The θ at which max(0, target − θ·stepSizes) sums to 1, by Newton's method from a guess. */
  private static double level(double[] target, double[] stepSizes, double guess) {
    // The sum is convex in θ, so the first step lands below the answer and the others rise to it.
    double level = Double.NEGATIVE_INFINITY;
    double next = nextLevel(target, stepSizes, guess);
    if (next == Double.NEGATIVE_INFINITY) {
      next = nextLevel(target, stepSizes, next);
    }
    while (next > level) {
      level = next;
      next = nextLevel(target, stepSizes, level);
    }
    return level;
  }

  private static double nextLevel(double[] target, double[] stepSizes, double level) {
    double excess = -1;
    double size = 0;
    for (int i = 0; i < target.length; i++) {
      if (target[i] > level * stepSizes[i]) {
        excess += target[i];
        size += stepSizes[i];
      }
    }
    return excess / size;
  }

  /** The largest eigenvalue of the curvature scaled to a unit diagonal, so at least 1. */
  private double largestCurvature() {
    // The most turbulent period lies close to the leading direction.
    int wildest = 0;
    for (int t = 0; t < activeReturns.length; t++) {
      wildest = periodWeights[t] < periodWeights[wildest] ? t : wildest;
    }
    double[] image = activeReturns[wildest];
    double[] direction = new double[image.length];
    double growth = 1;
    for (int step = 0; step <= POWER_STEPS; step++) {
      for (int i = 0; i < direction.length; i++) {
        direction[i] = image[i] / curvatures[i];
      }
      growth = Math.sqrt(Vectors.dot(direction, image, image.length));
      double norm = growth > 0 ? growth : 1;
      image = timesCurvature(Arrays.stream(direction).map(x -> x / norm).toArray());
    }
    return Math.max(1, growth);
  }

  /** (Q + λ·diag D)·x. */
  private double[] timesCurvature(double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      product[i] = ridges[i] * x[i];
    }
    for (int from = 0; from < activeReturns.length; from += PERIODS_IN_CACHE) {
      int to = Math.min(activeReturns.length, from + PERIODS_IN_CACHE);
      double[][] block = Arrays.copyOfRange(activeReturns, from, to);
      double[] factors = Vectors.dots(block, x);
      for (int t = from; t < to; t++) {
        factors[t - from] *= periodWeights[t];
      }
      Vectors.addAll(product, factors, block);
    }
    return product;
  }
}
