@NullMarked
package mx.almoneda.gateway.access;

import org.jspecify.annotations.NullMarked;
