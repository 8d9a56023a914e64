package io.hpca.solvers.internal.exact;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.MoveRanking;
import io.hpca.solvers.internal.qp.ScaledObjective;
import io.hpca.solvers.internal.qp.ScaledProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The node in hand at one level of the {@link PerspectiveTree}.
 *
 * <p>For any weights w and price μ, with A = G′G and g = 2Aw + c + μ, an asset gains max(0, −g)²/4d
 * by being held. No set scores below constant − w′Aw − μ less the gains of its assets, and the open
 * assets that gain most give the bound.
 */
final class PerspectiveNode {
  private static final int MOST_ROUNDS = 200;
  private static final int ENTERING_A_ROUND = 6;

  /** An asset enters only if it gains this much more than one that is there. */
  private static final double ENTRY_MARGIN = 1.003;

  private final ScaledProblem instance;
  private final ScaledObjective objective;
  private final PerspectiveWeights relaxed;

  /** The chosen assets, and then the open ones. */
  private final int[] assets;

  private int chosen;
  private int count;

  // By asset: 2Aw and then the gain, and whether it is in the working set.
  private final double[] values;
  private final boolean[] isWorking;

  /** The greatest gains of open assets, descending. */
  private final double[] leaders;

  PerspectiveNode(ScaledProblem instance, int capacity) {
    this.instance = instance;
    objective = instance.objective;
    relaxed = new PerspectiveWeights(instance, capacity);
    assets = new int[instance.assets];
    values = new double[instance.assets];
    isWorking = new boolean[instance.assets];
    leaders = new double[instance.k];
  }

  void load(PerspectiveTree.Node node) {
    chosen = node.chosen().length;
    count = chosen + node.open().length;
    System.arraycopy(node.chosen(), 0, assets, 0, chosen);
    System.arraycopy(node.open(), 0, assets, chosen, node.open().length);
    relaxed.clear();
    for (int a = 0; a < node.support().length; a++) {
      relaxed.add(node.support()[a], isChosen(node.support()[a]), node.weights()[a]);
    }
  }

  PerspectiveTree.Node save(double bound) {
    double[] weights = IntStream.range(0, relaxed.size()).mapToDouble(relaxed::weight).toArray();
    int[] support = IntStream.range(0, relaxed.size()).map(relaxed::asset).toArray();
    int[] open = Arrays.copyOfRange(assets, chosen, count);
    return new PerspectiveTree.Node(chosen(), open, bound, support, weights);
  }

  int[] chosen() {
    return Arrays.copyOf(assets, chosen);
  }

  /** The chosen assets and those that the relaxation holds. */
  int[] support() {
    IntStream held = IntStream.range(0, relaxed.size()).map(relaxed::asset);
    return IntStream.concat(Arrays.stream(chosen()), held).distinct().toArray();
  }

  /** Whether the chosen assets are the only set left. */
  boolean isLeaf() {
    return chosen == instance.k || chosen == count;
  }

  /** Whether the relaxation's own assets are few enough to be a portfolio. */
  boolean fits() {
    return relaxed.size() <= instance.k && support().length <= instance.k;
  }

  /**
   * Makes another node the part of this one that holds its heaviest open asset, and keeps the rest.
   */
  void splitInto(PerspectiveNode child) {
    int asset = assets[chosen];
    double heaviest = -1;
    for (int slot = 0; slot < relaxed.size(); slot++) {
      if (relaxed.claim(slot) > heaviest && !isChosen(relaxed.asset(slot))) {
        heaviest = relaxed.claim(slot);
        asset = relaxed.asset(slot);
      }
    }
    int position = chosen;
    while (assets[position] != asset) {
      position++;
    }
    assets[position] = assets[chosen];
    assets[chosen] = asset;
    instance.budget.spend(count + (long) relaxed.size() * relaxed.size() / 2);
    System.arraycopy(assets, 0, child.assets, 0, count);
    child.chosen = chosen + 1;
    child.count = count;
    child.relaxed.copy(relaxed);
    child.relaxed.choose(asset);
    assets[chosen] = assets[--count];
    relaxed.drop(asset);
  }

  private boolean isChosen(int asset) {
    for (int a = 0; a < chosen; a++) {
      if (assets[a] == asset) {
        return true;
      }
    }
    return false;
  }

  /** Returns a bound, and bars the open assets that cannot be in a set below the cutoff. */
  double tighten(double cutoff) {
    if (relaxed.size() == 0) {
      relaxed.add(assets[0], chosen > 0, 1);
    }
    relaxed.restore(instance.k - chosen);
    double best = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      relaxed.minimise();
      double bound = bound();
      best = bound > best ? bound : best;
      if (!(bound < cutoff) || !barAndRecruit(cutoff - bound)) {
        break;
      }
    }
    return best;
  }

  private double bound() {
    multiply();
    double price = relaxed.budgetPrice();
    double bound = objective.constant - price;
    for (int slot = 0; slot < relaxed.size(); slot++) {
      int asset = relaxed.asset(slot);
      values[asset] -= 2 * objective.diagonal[asset] * relaxed.weight(slot);
      bound -= values[asset] * relaxed.weight(slot) / 2;
    }
    int last = instance.k - chosen - 1;
    Arrays.fill(leaders, 0);
    for (int a = 0; a < count; a++) {
      int asset = assets[a];
      double slope = values[asset] + objective.linear[asset] + price;
      double gain = slope < 0 ? slope * slope / (4 * objective.diagonal[asset]) : 0;
      values[asset] = gain;
      if (a < chosen) {
        bound -= gain;
      } else if (gain > leaders[last]) {
        int rank = last;
        for (; rank > 0 && leaders[rank - 1] < gain; rank--) {
          leaders[rank] = leaders[rank - 1];
        }
        leaders[rank] = gain;
      }
    }
    for (int rank = 0; rank <= last; rank++) {
      bound -= leaders[rank];
    }
    return bound;
  }

  /** 2Qw. Whole rows run through the vector unit, which pays until few assets are left. */
  private void multiply() {
    boolean isDense = 4 * count > values.length;
    instance.budget.spend((long) relaxed.size() * Math.min(count, values.length / 4) + 12L * count);
    if (isDense) {
      Arrays.fill(values, 0);
    }
    for (int a = 0; a < count && !isDense; a++) {
      values[assets[a]] = 0;
    }
    for (int slot = 0; slot < relaxed.size(); slot++) {
      double[] row = objective.row(relaxed.asset(slot));
      double factor = 2 * relaxed.weight(slot);
      if (isDense) {
        Vectors.add(values, factor, row);
      } else {
        for (int a = 0; a < count; a++) {
          values[assets[a]] += factor * row[assets[a]];
        }
      }
    }
  }

  /** Acts on the gains of the last bound, and says whether the working set has grown. */
  private boolean barAndRecruit(double gap) {
    int room = instance.k - chosen;
    int size = relaxed.size();
    mark(size, true);
    double weakest = Double.POSITIVE_INFINITY;
    int working = 0;
    for (int a = chosen; a < count; a++) {
      if (isWorking[assets[a]]) {
        weakest = Math.min(weakest, values[assets[a]]);
        working++;
      }
    }
    double entry = (working < room ? 0 : ENTRY_MARGIN * weakest) + 1e-15;
    var entering = new MoveRanking(ENTERING_A_ROUND);
    int kept = 0;
    for (int a = 0; a < count; a++) {
      int asset = assets[a];
      if (a < chosen || isWorking[asset] || leaders[room - 1] - values[asset] < gap) {
        assets[kept++] = asset;
        if (!isWorking[asset] && values[asset] > (a < chosen ? 1e-15 : entry)) {
          entering.offer(-values[asset], MoveRanking.NONE, asset);
        }
      }
    }
    count = kept;
    mark(size, false);
    for (int rank = 0; rank < entering.size(); rank++) {
      relaxed.add(entering.in(rank), isChosen(entering.in(rank)), 0);
    }
    return relaxed.size() > size;
  }

  private void mark(int slots, boolean value) {
    for (int slot = 0; slot < slots; slot++) {
      isWorking[relaxed.asset(slot)] = value;
    }
  }
}
