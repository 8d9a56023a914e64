import org.jspecify.annotations.NullMarked;

/** Market data, the skew-normal market model, trackers, portfolios and the backtest. */
@NullMarked
// Hipparchus and EJML are automatic modules, and the friends below are compiled after this one.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic", "module"})
module io.hpca.core {
  requires static transitive org.jspecify;
  requires transitive ejml.core;
  requires transitive hipparchus.core;
  requires ejml.ddense;
  requires hipparchus.stat;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires de.siegmar.fastcsv;
  requires java.xml;
  requires static aircompressor;

  exports io.hpca.core;
  exports io.hpca.core.backtest;
  exports io.hpca.core.data;
  exports io.hpca.core.distribution;
  exports io.hpca.core.market;
  exports io.hpca.core.orders;
  exports io.hpca.core.process;
  exports io.hpca.core.report;
  exports io.hpca.core.risk;
  exports io.hpca.core.tracking;
  exports io.hpca.core.internal.check to
      io.hpca.skew,
      io.hpca.solvers,
      io.hpca.examples;
  exports io.hpca.core.internal.concurrent to
      io.hpca.skew,
      io.hpca.solvers,
      io.hpca.examples;
  exports io.hpca.core.internal.time to
      io.hpca.skew,
      io.hpca.solvers,
      io.hpca.examples;
  exports io.hpca.core.internal.fit to
      io.hpca.skew,
      io.hpca.solvers,
      io.hpca.examples;
  exports io.hpca.core.internal.math to
      io.hpca.skew,
      io.hpca.solvers,
      io.hpca.examples;
  exports io.hpca.core.internal.io to
      io.hpca.examples;
  exports io.hpca.core.internal.report to
      io.hpca.skew,
      io.hpca.examples;
  exports io.hpca.core.internal.text to
      io.hpca.skew,
      io.hpca.solvers,
      io.hpca.examples;
}
