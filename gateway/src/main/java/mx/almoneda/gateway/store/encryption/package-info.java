/** The store's key, and the JDK's AES-GCM and HMAC as the store and its temporary files use them. */
@NullMarked
package mx.almoneda.gateway.store.encryption;

import org.jspecify.annotations.NullMarked;
