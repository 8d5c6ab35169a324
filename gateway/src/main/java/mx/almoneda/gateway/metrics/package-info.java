@NullMarked
package mx.almoneda.gateway.metrics;

import org.jspecify.annotations.NullMarked;
