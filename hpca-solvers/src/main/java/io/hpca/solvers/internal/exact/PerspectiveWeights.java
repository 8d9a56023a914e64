package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.ScaledObjective;
import io.hpca.solvers.internal.qp.ScaledProblem;

/**
 * The perspective relaxation on a working set of assets, by a primal active-set method.
 *
 * <p>An undecided asset pays d·w²/z, where z is from 0 to 1 and the z sum to the room that is left
 * under k. With v = w√d, the best z is 1 for the assets whose v passes a threshold t, and v/t for
 * the rest, which together pay (Σv)²/places. So once it is known which assets are fractional, the
 * relaxation is a quadratic, and each step moves toward its minimum until one asset changes sides.
 *
 * <p>These weights only suggest prices. No bound rests on their accuracy.
 */
final class PerspectiveWeights {
  /** This share of d is left out of the relaxation, which keeps the matrix regular. */
  private static final double PLAIN_SHARE = 1e-3;

  /** (Σw)² is added to the objective, where it is a constant, for the same reason. */
  private static final double STIFFNESS = 1;

  private static final int ONES = 0;
  private static final int LINEAR = 1;
  private static final int ROOTS = 2;

  private enum Role {
    CHOSEN,
    WHOLE,
    FRACTIONAL
  }

  private final ScaledProblem instance;
  private final ScaledObjective objective;
  private final UpdatedInverse inverse;
  private final int[] assets;
  private final double[] weights;
  private final double[] roots;
  private final Role[] roles;
  private final double[] scratch;
  private int size;

  /** The room under k that the chosen and whole assets leave. */
  private int places;

  private double budgetPrice;

  PerspectiveWeights(ScaledProblem instance, int capacity) {
    this.instance = instance;
    objective = instance.objective;
    inverse = new UpdatedInverse(capacity, 3);
    assets = new int[capacity];
    weights = new double[capacity];
    roots = new double[capacity];
    roles = new Role[capacity];
    scratch = new double[capacity];
  }

  void clear() {
    size = 0;
    inverse.clear();
  }

  void copy(PerspectiveWeights other) {
    size = other.size;
    inverse.copy(other.inverse);
    System.arraycopy(other.assets, 0, assets, 0, size);
    System.arraycopy(other.weights, 0, weights, 0, size);
    System.arraycopy(other.roots, 0, roots, 0, size);
    System.arraycopy(other.roles, 0, roles, 0, size);
  }

  int size() {
    return size;
  }

  int asset(int slot) {
    return assets[slot];
  }

  double weight(int slot) {
    return weights[slot];
  }

  /** v, by which the undecided assets rank for a whole place. */
  double claim(int slot) {
    return roots[slot] * weights[slot];
  }

  /** The multiplier of Σw = 1 at the last minimum. */
  double budgetPrice() {
    return budgetPrice;
  }

  /** Takes an asset into the working set, if there is space and it is no copy of others. */
  boolean add(int asset, boolean isChosen, double weight) {
    if (size == assets.length) {
      return false;
    }
    double diagonal = objective.diagonal[asset];
    double[] row = objective.row(asset);
    for (int slot = 0; slot < size; slot++) {
      scratch[slot] = row[assets[slot]] + STIFFNESS;
    }
    scratch[size] = row[asset] + STIFFNESS - (isChosen ? 0 : (1 - PLAIN_SHARE) * diagonal);
    double root = Math.sqrt((1 - PLAIN_SHARE) * diagonal);
    instance.budget.spend(2L * size * size);
    if (!inverse.append(
        scratch, new double[] {1, objective.linear[asset] / 2, isChosen ? 0 : root})) {
      return false;
    }
    assets[size] = asset;
    weights[size] = weight;
    roots[size] = root;
    roles[size++] = isChosen ? Role.CHOSEN : Role.FRACTIONAL;
    return true;
  }

  void choose(int asset) {
    int slot = slotOf(asset);
    if (slot >= 0) {
      assign(slot, Role.CHOSEN);
    }
  }

  void drop(int asset) {
    int slot = slotOf(asset);
    if (slot >= 0) {
      remove(slot);
    }
  }

  /** After a decision: makes the weights sum to 1, and sorts the undecided into their roles. */
  void restore(int room) {
    double sum = 0;
    for (int slot = 0; slot < size; slot++) {
      sum += weights[slot];
    }
    double claims = 0;
    for (int slot = 0; slot < size; slot++) {
      weights[slot] = sum > 0 ? weights[slot] / sum : 1.0 / size;
      scratch[slot] = roles[slot] == Role.CHOSEN ? -1 : claim(slot);
      claims += Math.max(0, scratch[slot]);
    }
    for (places = room; places > 1; places--) {
      int largest = 0;
      for (int slot = 1; slot < size; slot++) {
        largest = scratch[slot] > scratch[largest] ? slot : largest;
      }
      if (size == 0 || scratch[largest] <= 0 || scratch[largest] * places < claims) {
        break;
      }
      claims -= scratch[largest];
      scratch[largest] = -1;
    }
    for (int slot = 0; slot < size; slot++) {
      if (roles[slot] != Role.CHOSEN) {
        assign(slot, scratch[slot] < 0 ? Role.WHOLE : Role.FRACTIONAL);
      }
    }
  }

  /** Moves to the minimum on the working set, and drops the assets whose weight falls to 0. */
  void minimise() {
    int steps = 4 * size + 8;
    while (size > 0 && steps-- > 0 && !step()) {}
  }

  /** Whether the step reached the minimum. */
  private boolean step() {
    double threshold = 0;
    for (int slot = 0; slot < size; slot++) {
      threshold += roles[slot] == Role.FRACTIONAL ? claim(slot) : 0;
    }
    threshold /= places;
    double rise = aim() - threshold;
    double length = 1;
    int blocker = -1;
    boolean leaves = false;
    for (int slot = 0; slot < size; slot++) {
      double change = scratch[slot];
      if (weights[slot] + length * change < 0) {
        length = weights[slot] / -change;
        blocker = slot;
        leaves = true;
      }
      // The last place is never whole, so that there is always a threshold.
      int side =
          roles[slot] == Role.WHOLE ? 1 : roles[slot] == Role.FRACTIONAL && places > 1 ? -1 : 0;
      double margin = Math.max(0, side * (claim(slot) - threshold));
      double approach = side * (roots[slot] * change - rise);
      if (margin + length * approach < -1e-13) {
        length = margin / -approach;
        blocker = slot;
        leaves = false;
      }
    }
    for (int slot = 0; slot < size; slot++) {
      weights[slot] = Math.max(0, weights[slot] + length * scratch[slot]);
    }
    if (blocker >= 0 && leaves) {
      places += roles[blocker] == Role.WHOLE ? 1 : 0;
      remove(blocker);
    } else if (blocker >= 0) {
      places += roles[blocker] == Role.WHOLE ? 1 : -1;
      assign(blocker, roles[blocker] == Role.WHOLE ? Role.FRACTIONAL : Role.WHOLE);
    }
    return blocker < 0;
  }

  /**
   * Leaves in the scratch array the way to the quadratic's minimum, and returns its threshold t.
   * There Hw + c/2 + t·a = λ·1, where a is √d on the fractional assets, Σw = 1 and a·w = places·t.
   */
  private double aim() {
    double[] ofOnes = inverse.solution(ONES);
    double[] ofLinear = inverse.solution(LINEAR);
    double[] ofRoots = inverse.solution(ROOTS);
    double onesOnes = 0;
    double onesRoots = 0;
    double onesLinear = 1;
    double rootsRoots = places;
    double rootsLinear = 0;
    for (int slot = 0; slot < size; slot++) {
      onesOnes += ofOnes[slot];
      onesRoots += ofRoots[slot];
      onesLinear += ofLinear[slot];
      double root = roles[slot] == Role.FRACTIONAL ? roots[slot] : 0;
      rootsRoots += root * ofRoots[slot];
      rootsLinear += root * ofLinear[slot];
    }
    double determinant = onesOnes * rootsRoots - onesRoots * onesRoots;
    double lambda = (onesLinear * rootsRoots - onesRoots * rootsLinear) / determinant;
    double threshold = (onesLinear * onesRoots - onesOnes * rootsLinear) / determinant;
    for (int slot = 0; slot < size; slot++) {
      scratch[slot] =
          lambda * ofOnes[slot] - ofLinear[slot] - threshold * ofRoots[slot] - weights[slot];
    }
    budgetPrice = 2 * (STIFFNESS - lambda);
    return threshold;
  }

  private void assign(int slot, Role role) {
    if ((role == Role.FRACTIONAL) != (roles[slot] == Role.FRACTIONAL)) {
      double root = role == Role.FRACTIONAL ? roots[slot] : -roots[slot];
      instance.budget.spend((long) size * size);
      inverse.addToDiagonal(slot, -root * roots[slot]);
      inverse.addToVector(ROOTS, slot, root);
    }
    roles[slot] = role;
  }

  private void remove(int slot) {
    instance.budget.spend((long) size * size);
    inverse.remove(slot);
    size--;
    assets[slot] = assets[size];
    weights[slot] = weights[size];
    roots[slot] = roots[size];
    roles[slot] = roles[size];
  }

  private int slotOf(int asset) {
    int slot = size - 1;
    while (slot >= 0 && assets[slot] != asset) {
      slot--;
    }
    return slot;
  }
}
