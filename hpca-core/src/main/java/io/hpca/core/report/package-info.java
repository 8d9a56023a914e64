/** The HTML page and the JSON document of a portfolio or a comparison. */
@NullMarked
package io.hpca.core.report;

import org.jspecify.annotations.NullMarked;
