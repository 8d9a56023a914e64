package io.hpca.solvers.gurobi;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;

/** Whether Gurobi starts on this machine. */
final class Licence {
  static final boolean PRESENT = starts();

  private Licence() {}

  private static boolean starts() {
    try {
      var environment = new GRBEnv(true);
      try {
        environment.set(GRB.IntParam.OutputFlag, 0);
        environment.start();
        return true;
      } finally {
        environment.dispose();
      }
    } catch (GRBException failure) {
      if (failure.getErrorCode() == GRB.Error.NO_LICENSE) {
        return false;
      }
      throw new AssertionError(failure);
    }
  }
}
