@NullMarked
package mx.almoneda.gateway.mail;

import org.jspecify.annotations.NullMarked;
