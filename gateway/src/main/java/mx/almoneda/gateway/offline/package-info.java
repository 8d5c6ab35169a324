@NullMarked
package mx.almoneda.gateway.offline;

import org.jspecify.annotations.NullMarked;
