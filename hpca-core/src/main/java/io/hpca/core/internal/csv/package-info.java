/** The small CSV files beside a market, such as holdings or index membership. Not API. */
@NullMarked
package io.hpca.core.internal.csv;

import org.jspecify.annotations.NullMarked;
