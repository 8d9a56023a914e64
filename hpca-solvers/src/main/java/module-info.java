import org.jspecify.annotations.NullMarked;

/** Optimised index trackers and the solvers behind them. */
@NullMarked
module io.hpca.solvers {
  requires transitive io.hpca.core;
}
