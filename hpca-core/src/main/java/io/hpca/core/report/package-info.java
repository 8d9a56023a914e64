/**
 * Reports of a portfolio or a comparison as HTML and JSON, and portfolios loaded from that JSON.
 * Start at {@link io.hpca.core.report.Report}.
 *
 * @since 0.2.0
 */
@NullMarked
package io.hpca.core.report;

import org.jspecify.annotations.NullMarked;
