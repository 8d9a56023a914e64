import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPQuadraticObjective;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.solvers.OptimizedTracker;
import io.hpca.solvers.internal.mip.MixedIntegerModel;
import io.hpca.solvers.internal.mip.ModelRun;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverException;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.SolverStatus;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Gives the built-in solver and SCIP the same problems, each with one thread and the same time. The
 * arguments are the seconds for each solve, and then the price files.
 */
public final class ScipComparison {
  private static final int PERIODS = 145;

  public static void main(String[] args) {
    Loader.loadNativeLibraries();
    Duration time = Duration.ofSeconds(Long.parseLong(args[0]));
    System.out.println(
        "\n| problem (assets) | built-in objective | bound | seconds | SCIP objective | bound | seconds |");
    System.out.println("| --- ".repeat(7) + "|");
    for (String file : Arrays.copyOfRange(args, 1, args.length)) {
      Returns market = Prices.read(Path.of(file)).logReturns().first(PERIODS);
      String name = Path.of(file).getFileName().toString().replace(".csv", "");
      name += " (" + market.assetCount() + "), ";
      compare(name + "baseline, k = 5", OptimizedTracker.baseline().k(5).timeLimit(time), market);
      compare(name + "baseline, k = 10", OptimizedTracker.baseline().k(10).timeLimit(time), market);
      compare(name + "blended, k = 10", OptimizedTracker.blended().k(10).timeLimit(time), market);
    }
  }

  private static void compare(String name, OptimizedTracker tracker, Returns market) {
    System.out.print("| " + name + " |");
    tracker.solver(new BothSolvers()).fit(market);
    System.out.println();
  }

  /** Stands in for a solver, so that both get the very problem that the tracker makes. */
  private static final class BothSolvers implements TrackingSolver {
    @Override
    public String name() {
      return "both";
    }

    @Override
    public Set<Feature> features() {
      return Set.of(Feature.HOLDING_LIMIT);
    }

    @Override
    public Solution solve(TrackingProblem problem, SolverLimits limits) {
      Solution own =
          print(() -> TrackingSolver.named("built-in").solve(problem, limits.withThreads(1)));
      print(() -> ModelRun.solveUnaided(asSumOfSquares(problem), limits, ScipComparison::search));
      return own;
    }
  }

  /**
   * The same problem with clips that no return reaches. The shared model then gives each period a
   * variable of its own, and SCIP gets a sum of squares in place of a dense matrix.
   */
  private static TrackingProblem asSumOfSquares(TrackingProblem problem) {
    double[] upper = new double[problem.objective().rowCount()];
    Arrays.fill(upper, 1e6);
    double[] lower = Arrays.stream(upper).map(end -> -end).toArray();
    return TrackingProblem.builder(problem.assets(), problem.objective().withClips(lower, upper))
        .k(problem.k())
        .build();
  }

  private static Solution print(Supplier<Solution> solver) {
    long start = System.nanoTime();
    Solution solution = solver.get();
    double seconds = (System.nanoTime() - start) / 1e9;
    String objective = solution.hasPortfolio() ? scientific(solution.objective()) : "none";
    String bound =
        solution.status() == SolverStatus.OPTIMAL
            ? "proven"
            : solution.hasPortfolio() ? scientific(solution.bound()) : "none";
    System.out.printf(Locale.ROOT, " %s | %s | %.2f |", objective, bound, seconds);
    return solution;
  }

  private static String scientific(double value) {
    return String.format(Locale.ROOT, "%.4e", value);
  }

  /** SCIP on the model that the adapters share, with its default settings. */
  private static double search(ModelRun run) {
    MPSolutionResponse response =
        MPSolver.solveWithProto(
            MPModelRequest.newBuilder()
                .setModel(translate(run.model()))
                .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                .setSolverTimeLimitSeconds(run.timeLeft().toNanos() / 1e9)
                .build());
    switch (response.getStatus()) {
      case MPSOLVER_OPTIMAL, MPSOLVER_FEASIBLE ->
          run.offer(response.getVariableValueList().stream().mapToDouble(x -> x).toArray());
      case MPSOLVER_NOT_SOLVED -> {
        return Double.NEGATIVE_INFINITY;
      }
      default ->
          throw new SolverException(
              "SCIP says " + response.getStatus() + ": " + response.getStatusStr());
    }
    // SCIP's proof holds to its own tolerance of 1e-6, which is looser than ours: take its word.
    return response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL
        ? run.cutoff()
        : response.getBestObjectiveBound();
  }

  private static MPModelProto translate(MixedIntegerModel source) {
    var model = MPModelProto.newBuilder().setObjectiveOffset(source.constant());
    var quadratic = MPQuadraticObjective.newBuilder();
    double[][] matrix = source.matrix();
    for (int i = 0; i < source.variables().size(); i++) {
      MixedIntegerModel.Variable variable = source.variables().get(i);
      model
          .addVariableBuilder()
          .setLowerBound(variable.lower())
          .setUpperBound(variable.upper())
          .setObjectiveCoefficient(variable.cost())
          .setIsInteger(source.isSwitch(i));
      double square = variable.square() + (i < matrix.length ? matrix[i][i] : 0);
      if (square != 0) {
        quadratic.addQvar1Index(i).addQvar2Index(i).addCoefficient(square);
      }
      for (int j = i + 1; j < matrix.length; j++) {
        quadratic.addQvar1Index(i).addQvar2Index(j).addCoefficient(2 * matrix[i][j]);
      }
    }
    for (MixedIntegerModel.Row row : source.rows()) {
      var constraint =
          model.addConstraintBuilder().setLowerBound(row.lower()).setUpperBound(row.upper());
      Arrays.stream(row.variables()).forEach(constraint::addVarIndex);
      Arrays.stream(row.coefficients()).forEach(constraint::addCoefficient);
    }
    return model.setQuadraticObjective(quadratic).build();
  }
}
