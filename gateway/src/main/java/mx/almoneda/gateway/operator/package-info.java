@NullMarked
package mx.almoneda.gateway.operator;

import org.jspecify.annotations.NullMarked;
