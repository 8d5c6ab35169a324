@NullMarked
package mx.almoneda.core;

import org.jspecify.annotations.NullMarked;
