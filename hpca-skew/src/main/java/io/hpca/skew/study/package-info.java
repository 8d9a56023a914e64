/**
 * The empirical study of the hPCA paper (arXiv:2203.13766), for any trackers on any market. Start
 * at {@link io.hpca.skew.study.Study}.
 *
 * @since 0.2.0
 */
@NullMarked
package io.hpca.skew.study;

import org.jspecify.annotations.NullMarked;
