package io.hpca.solvers.internal.qp;

import io.hpca.core.InvalidInputException;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Group;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A problem laid out in arrays for one run of the search, with that run's budget. */
public final class ScaledProblem {
  /** Beyond this ratio to a typical asset's curvature, too few digits are left for a proof. */
  private static final double WIDEST_RANGE = 1e14;

  public final Budget budget;
  public final ScaledObjective objective;
  public final int assets;
  public final int k;
  public final double[] min;
  public final double[] max;
  public final boolean[] isRequired;
  public final int[] required;
  public final double[] holdings;
  public final double maxTurnover;
  public final double swapCost;
  public final int freeSlots;
  public final int groups;
  public final double[] groupMin;
  public final double[] groupMax;
  public final int[][] members;
  public final boolean[][] isMember;

  /** Whether the choice of assets is free, so that the relaxation is the whole problem. */
  public final boolean isConvex;

  /** Whether anything but k and the budget restricts the weights. */
  public final boolean isConstrained;

  public ScaledProblem(TrackingProblem problem, Budget budget) {
    this.budget = budget;
    objective = new ScaledObjective(problem.objective(), budget);
    assets = objective.assets;
    for (int asset = 0; asset < assets; asset++) {
      if (!(objective.ownCurvatures[asset] < WIDEST_RANGE)) {
        throw new InvalidInputException(
            "The returns of %s are millions of times those of the other assets: correct them, or exclude it."
                .formatted(problem.assets().get(asset)));
      }
    }
    k = problem.k();
    min = IntStream.range(0, assets).mapToDouble(problem::minWeight).toArray();
    max = IntStream.range(0, assets).mapToDouble(problem::maxWeight).toArray();
    holdings = IntStream.range(0, assets).mapToDouble(problem::holding).toArray();
    required = IntStream.range(0, assets).filter(problem::isRequired).toArray();
    isRequired = mask(required);
    maxTurnover = problem.maxTurnover();
    swapCost = problem.swapCost() / objective.scale;
    freeSlots = problem.freeSlots();
    groups = problem.groups().size();
    groupMin = problem.groups().stream().mapToDouble(Group::min).toArray();
    groupMax = problem.groups().stream().mapToDouble(Group::max).toArray();
    members = problem.groups().stream().map(Group::members).toArray(int[][]::new);
    isMember = Arrays.stream(members).map(this::mask).toArray(boolean[][]::new);
    Set<Feature> features = problem.features();
    isConvex = problem.isConvex();
    isConstrained =
        Stream.of(
                Feature.MAX_WEIGHT,
                Feature.MIN_WEIGHT,
                Feature.REQUIRED_ASSETS,
                Feature.GROUP_BOUNDS,
                Feature.TURNOVER_CAP)
            .anyMatch(features::contains);
  }

  public boolean[] mask(int[] chosen) {
    boolean[] mask = new boolean[assets];
    for (int asset : chosen) {
      mask[asset] = true;
    }
    return mask;
  }

  public boolean capsTurnover() {
    return maxTurnover < 1;
  }

  /** 1 for an asset that is not held now, and 0 for one that is. */
  public int newness(int asset) {
    return holdings[asset] == 0 ? 1 : 0;
  }

  public int newcomers(int[] support) {
    int count = 0;
    for (int asset : support) {
      count += newness(asset);
    }
    return count;
  }

  /** What the swaps cost when this many assets are bought that are not held now. */
  public double charge(int newcomers) {
    return swapCost * Math.max(0, newcomers - freeSlots);
  }
}
