package io.hpca.solvers.internal.feasibility;

import io.hpca.solvers.internal.feasibility.HullSimplex.Verdict;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A depth-first search over the assets' stances that ignores the objective. Each node solves the
 * linear programme of the {@link AssetVertices}, whose solutions mix the stances of only a few
 * assets, and splits the stances of one of those. A dive that fails for long is begun again.
 */
public final class FeasibilitySearch {
  private static final int ALL = (1 << Stance.values().length) - 1;
  private static final int HELD = ALL & ~Stance.OUT.bit();
  private static final double DUST = 1e-9;
  private static final int FIRST_PATIENCE = 50;

  /**
   * A split of one asset's stances.
   *
   * @param others the stances of the branch that is still to come, or 0
   * @param twins the assets that were put out along with it
   */
  private record Branch(int asset, int before, int others, List<Integer> twins) {}

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final AssetVertices vertices;
  private final @Nullable HullSimplex simplex;
  private final Deque<Branch> path = new ArrayDeque<>();

  /** Each asset's stances that are still allowed, as bits. */
  private final int[] allowed;

  private int[] twinClasses = {};
  private double patience = FIRST_PATIENCE;
  private int failures;
  private boolean hasDoubt;
  private boolean isRefuted;

  /** Prepares a search that starts near the given weights, one an asset. */
  public FeasibilitySearch(ScaledProblem instance, WeightSolver weights, double[] near, long seed) {
    this.instance = instance;
    this.weights = weights;
    vertices = new AssetVertices(instance);
    allowed = new int[instance.assets];
    Arrays.fill(allowed, ALL);
    int[] keys = IntStream.range(0, instance.assets).map(i -> nearest(i, near[i])).toArray();
    isRefuted = Arrays.stream(keys).anyMatch(key -> key < 0);
    simplex =
        isRefuted
            ? null
            : new HullSimplex(vertices, keys, instance.budget, new SplittableRandom(seed));
  }

  /** Whether it is proven that no portfolio meets the constraints. */
  public boolean isRefuted() {
    return isRefuted;
  }

  /** Explores one node, and returns the portfolio if it holds one. */
  public @Nullable TrialPortfolio step() {
    instance.budget.spend(500);
    if (simplex == null || isRefuted) {
      return null;
    }
    Verdict verdict =
        simplex.solve(v -> (allowed[vertices.assets[v]] & vertices.stances[v].bit()) != 0);
    if (verdict == Verdict.FEASIBLE) {
      var mixture = new Mixture(simplex.shares());
      TrialPortfolio found = mixture.portfolio();
      if (found != null || mixture.branch()) {
        return found;
      }
    }
    hasDoubt |= verdict != Verdict.INFEASIBLE;
    backtrack();
    return null;
  }

  private int nearest(int asset, double weight) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int vertex = vertices.first[asset]; vertex < vertices.first[asset + 1]; vertex++) {
      boolean isAlike = (vertices.stances[vertex] == Stance.OUT) == (weight <= 0);
      double distance = Math.abs(vertices.weights[vertex] - weight) + (isAlike ? 0 : 1);
      if (distance < least) {
        least = distance;
        best = vertex;
      }
    }
    return best;
  }

  private void backtrack() {
    boolean startsAgain = ++failures > patience;
    boolean isExhausted = true;
    while (!path.isEmpty()) {
      Branch branch = path.pop();
      allowed[branch.asset] = branch.before;
      branch.twins.forEach(twin -> allowed[twin] = branch.before);
      if (branch.others != 0 && !startsAgain) {
        takeOtherSide(branch);
        return;
      }
      isExhausted &= branch.others == 0;
    }
    isRefuted = isExhausted && !hasDoubt;
    hasDoubt = false;
    failures = 0;
    patience *= 1.5;
  }

  /** If no portfolio holds an asset, none holds one that the constraints cannot tell from it. */
  private void takeOtherSide(Branch branch) {
    List<Integer> twins = new ArrayList<>();
    if (branch.others == Stance.OUT.bit()) {
      int[] classes = twinClasses();
      for (int asset = 0; asset < classes.length; asset++) {
        if (classes[asset] == classes[branch.asset] && allowed[asset] == branch.before) {
          twins.add(asset);
          allowed[asset] = branch.others;
        }
      }
    }
    allowed[branch.asset] = branch.others;
    path.push(new Branch(branch.asset, branch.before, 0, twins));
  }

  private int[] twinClasses() {
    if (twinClasses.length == 0) {
      instance.budget.spend(20L * instance.assets * vertices.rows);
      Map<List<Double>, Integer> classes = new HashMap<>();
      twinClasses = new int[instance.assets];
      for (int asset = 0; asset < instance.assets; asset++) {
        List<Double> traits = new ArrayList<>();
        traits.add(instance.isRequired[asset] ? -1 : instance.min[asset]);
        traits.add(instance.max[asset]);
        traits.add(
            instance.capsTurnover() || instance.hasTradeRules ? instance.holdings[asset] : 0);
        for (double[] row : instance.constraints.coefficients) {
          traits.add(row[asset]);
        }
        twinClasses[asset] = classes.computeIfAbsent(traits, unseen -> classes.size());
      }
    }
    return twinClasses;
  }

  /** The weights of a solution of the linear programme, and the stances that they mix. */
  private final class Mixture {
    private final double[] shares;
    private final double[] mean = new double[instance.assets];
    private final int[] mixed = new int[instance.assets];

    Mixture(double[] shares) {
      this.shares = shares;
      instance.budget.spend(2L * shares.length + 8L * instance.assets);
      for (int vertex = 0; vertex < shares.length; vertex++) {
        if (shares[vertex] > DUST) {
          mean[vertices.assets[vertex]] += shares[vertex] * vertices.weights[vertex];
          mixed[vertices.assets[vertex]] |= vertices.stances[vertex].bit();
        }
      }
    }

    /** The best weights in the stances that the mean weights fall in, if those keep the counts. */
    @Nullable TrialPortfolio portfolio() {
      int[] support = IntStream.range(0, mean.length).filter(asset -> mean[asset] > 0).toArray();
      if (support.length > instance.k || !Arrays.stream(support).allMatch(this::isInRange)) {
        return null;
      }
      TrialPortfolio found = weights.solveInStances(support, mean);
      return found != null && instance.admits(found) ? found : null;
    }

    private boolean isInRange(int asset) {
      return mean[asset] >= instance.min[asset] - DUST
          && !instance.isSmallTrade(asset, mean[asset]);
    }

    /** Settles the mixed asset that leans most to one stance; false if none is mixed. */
    boolean branch() {
      int chosen = -1;
      int side = 0;
      double highest = 0;
      for (int asset = 0; asset < mixed.length; asset++) {
        int stances = split(asset);
        double share = stances == 0 ? 0 : shareOf(asset, stances);
        if (share > highest) {
          highest = share;
          chosen = asset;
          side = stances;
        }
      }
      if (chosen >= 0) {
        int before = allowed[chosen];
        path.push(new Branch(chosen, before, before & ~side, List.of()));
        allowed[chosen] = before & side;
      }
      return chosen >= 0;
    }

    /** The stances to try first for a mixed asset, or 0 if its mixture is as good as a stance. */
    private int split(int asset) {
      if (Integer.bitCount(mixed[asset]) < 2) {
        return 0;
      }
      if ((mixed[asset] & Stance.OUT.bit()) != 0) {
        return HELD;
      }
      int first = Integer.lowestOneBit(mixed[asset]);
      return !instance.hasTradeRules ? 0 : shareOf(asset, first) >= 0.5 ? first : ALL & ~first;
    }

    private double shareOf(int asset, int stances) {
      double sum = 0;
      for (int vertex = vertices.first[asset]; vertex < vertices.first[asset + 1]; vertex++) {
        sum += (vertices.stances[vertex].bit() & stances) != 0 ? shares[vertex] : 0;
      }
      return sum;
    }
  }
}
