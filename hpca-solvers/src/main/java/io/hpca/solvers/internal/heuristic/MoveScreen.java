package io.hpca.solvers.internal.heuristic;

import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Shortlist;

/** Rules out, from running totals alone, moves from a feasible support that leave it infeasible. */
final class MoveScreen {
  private static final double SLACK = 1e-9;

  private final ScaledProblem instance;
  private final double[] groupFloors;
  private final double[] groupRooms;
  private double floor;
  private double room;
  private double kept;

  MoveScreen(ScaledProblem instance, int[] support) {
    this.instance = instance;
    groupFloors = new double[instance.groups];
    groupRooms = new double[instance.groups];
    for (int asset : support) {
      floor += instance.min[asset];
      room += instance.max[asset];
      kept += instance.holdings[asset];
      for (int group = 0; group < instance.groups; group++) {
        groupFloors[group] += inGroup(instance.min, asset, group);
        groupRooms[group] += inGroup(instance.max, asset, group);
      }
    }
  }

  boolean admits(int out, int in) {
    instance.budget.spend(10 + 10L * instance.groups);
    double newRoom = room + of(instance.max, in) - of(instance.max, out);
    double newFloor = floor + of(instance.min, in) - of(instance.min, out);
    double sold = 1 - kept - of(instance.holdings, in) + of(instance.holdings, out);
    if (newRoom < 1 - SLACK || newFloor > 1 + SLACK || sold > instance.maxTurnover + SLACK) {
      return false;
    }
    for (int g = 0; g < instance.groups; g++) {
      double most = groupRooms[g] + inGroup(instance.max, in, g) - inGroup(instance.max, out, g);
      double least = groupFloors[g] + inGroup(instance.min, in, g) - inGroup(instance.min, out, g);
      if (Math.min(most, 1 - (newFloor - least)) < instance.groupMin[g] - SLACK
          || Math.max(least, 1 - (newRoom - most)) > instance.groupMax[g] + SLACK) {
        return false;
      }
    }
    return true;
  }

  private static double of(double[] values, int asset) {
    return asset == Shortlist.NONE ? 0 : values[asset];
  }

  private double inGroup(double[] values, int asset, int group) {
    return asset != Shortlist.NONE && instance.isMember[group][asset] ? values[asset] : 0;
  }
}
