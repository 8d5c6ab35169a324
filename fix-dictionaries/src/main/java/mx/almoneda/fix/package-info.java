@NullMarked
package mx.almoneda.fix;

import org.jspecify.annotations.NullMarked;
