package io.hpca.solvers.internal.heuristic;

import io.hpca.solvers.internal.qp.ConstraintRows;
import io.hpca.solvers.internal.qp.MoveRanking;
import io.hpca.solvers.internal.qp.ScaledProblem;

/** Rules out, from running totals alone, moves from a feasible support that leave it infeasible. */
final class MoveScreen {
  private static final double SLACK = 1e-9;

  private final ScaledProblem instance;
  private final ConstraintRows rows;

  // By row: its value with every weight at its minimum, and what the weights can add or take.
  private final double[] atFloor;
  private final double[] rise;
  private final double[] fall;

  private double floor;
  private double room;
  private double kept;

  MoveScreen(ScaledProblem instance, int[] support) {
    this.instance = instance;
    rows = instance.constraints;
    instance.budget.spend(3L * rows.count * support.length);
    atFloor = new double[rows.count];
    rise = new double[rows.count];
    fall = new double[rows.count];
    for (int asset : support) {
      floor += instance.min[asset];
      room += span(asset);
      kept += instance.holdings[asset];
      for (int row = 0; row < rows.count; row++) {
        double coefficient = rows.coefficients[row][asset];
        atFloor[row] += coefficient * instance.min[asset];
        rise[row] += coefficient > 0 ? coefficient * span(asset) : 0;
        fall[row] += coefficient < 0 ? -coefficient * span(asset) : 0;
      }
    }
  }

  boolean admits(int out, int in) {
    instance.budget.spend(10 + 10L * rows.count);
    double spare = 1 - floor - of(instance.min, in) + of(instance.min, out);
    double newRoom = room + span(in) - span(out);
    double sold = 1 - kept - of(instance.holdings, in) + of(instance.holdings, out);
    if (spare < -SLACK || newRoom < spare - SLACK || sold > instance.maxTurnover + SLACK) {
      return false;
    }
    for (int row = 0; row < rows.count; row++) {
      double bought = of(rows.coefficients[row], in);
      double given = of(rows.coefficients[row], out);
      double base = atFloor[row] + bought * of(instance.min, in) - given * of(instance.min, out);
      double up = rise[row] + Math.max(0, bought) * span(in) - Math.max(0, given) * span(out);
      double down = fall[row] - Math.min(0, bought) * span(in) + Math.min(0, given) * span(out);
      // No coefficient passes ±1, so leaving room unused moves the row by at most that room.
      double most = Math.min(Math.min(up, spare), up - down + (newRoom - spare));
      double least = Math.max(-Math.min(down, spare), up - down - (newRoom - spare));
      if (base + most < rows.lower[row] - SLACK || base + least > rows.upper[row] + SLACK) {
        return false;
      }
    }
    return true;
  }

  private double span(int asset) {
    return of(instance.max, asset) - of(instance.min, asset);
  }

  private static double of(double[] values, int asset) {
    return asset == MoveRanking.NONE ? 0 : values[asset];
  }
}
