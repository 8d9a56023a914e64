/**
 * Walk-forward backtests: how a tracker follows its benchmark over periods that its fits never saw.
 * Start at {@link io.hpca.core.backtest.Backtest}.
 */
@NullMarked
package io.hpca.core.backtest;

import org.jspecify.annotations.NullMarked;
