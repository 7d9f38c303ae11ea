/** Nodes as Amazon EC2 instances, on demand or spot. */
@NullMarked
package dev.winnow.cloud.internal.ec2;

import org.jspecify.annotations.NullMarked;
