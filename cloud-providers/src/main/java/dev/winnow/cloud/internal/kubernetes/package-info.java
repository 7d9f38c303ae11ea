/** Nodes as Kubernetes pods. */
@NullMarked
package dev.winnow.cloud.internal.kubernetes;

import org.jspecify.annotations.NullMarked;
