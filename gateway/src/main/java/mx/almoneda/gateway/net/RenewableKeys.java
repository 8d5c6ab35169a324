package mx.almoneda.gateway.net;

import java.net.Socket;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/**
 * Gives each handshake the newest certificate. An alias is a place in the list of all that were taken, so a handshake
 * that spans a renewal still gets a key and a chain that belong together.
 */
final class RenewableKeys extends X509ExtendedKeyManager {
    private final List<ServerCertificate> taken = new CopyOnWriteArrayList<>();

    RenewableKeys(ServerCertificate first) {
        taken.add(first);
    }

    void take(ServerCertificate renewed) {
        taken.add(renewed);
    }

    ServerCertificate newest() {
        return taken.get(taken.size() - 1);
    }

    private @Nullable String alias(String keyType) {
        int newest = taken.size() - 1;
        return taken.get(newest).key().getAlgorithm().equals(keyType) ? Integer.toString(newest) : null;
    }

    @Override
    public @Nullable String chooseEngineServerAlias(String keyType, Principal[] issuers, SSLEngine engine) {
        return alias(keyType);
    }

    @Override
    public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
        return alias(keyType);
    }

    @Override
    public String[] getServerAliases(String keyType, Principal[] issuers) {
        String alias = alias(keyType);
        return alias == null ? new String[0] : new String[] {alias};
    }

    @Override
    public X509Certificate[] getCertificateChain(String alias) {
        return taken.get(Integer.parseInt(alias)).chain().toArray(X509Certificate[]::new);
    }

    @Override
    public PrivateKey getPrivateKey(String alias) {
        return taken.get(Integer.parseInt(alias)).key();
    }

    @Override
    public String[] getClientAliases(String keyType, Principal[] issuers) {
        return new String[0];
    }

    @Override
    public @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
        return null;
    }
}
