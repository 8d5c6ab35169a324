@NullMarked
package mx.almoneda.gateway.documents;

import org.jspecify.annotations.NullMarked;
