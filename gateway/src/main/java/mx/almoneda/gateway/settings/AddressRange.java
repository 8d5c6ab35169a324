package mx.almoneda.gateway.settings;

import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;

/** An IP address, or a range of them as CIDR writes it. */
public record AddressRange(InetAddress start, int prefixBits) {

    /** Throws {@link IllegalArgumentException} for anything else. No name is looked up, so trust never rests on DNS. */
    static List<AddressRange> list(String text) {
        return Stream.of(text.split("[,;\\h]+", -1))
                .filter(item -> !item.isEmpty())
                .flatMap(item -> item.equalsIgnoreCase("localhost") ? Stream.of("127.0.0.1", "::1") : Stream.of(item))
                .map(AddressRange::of)
                .toList();
    }

    private static AddressRange of(String text) {
        String[] parts = text.split("/", 2);
        InetAddress start = NetUtil.createInetAddressFromIpAddressString(parts[0]);
        if (start == null) {
            throw new IllegalArgumentException("not an address");
        }
        int bits = Byte.SIZE * start.getAddress().length;
        int prefix = parts.length == 1 ? bits : Integer.parseInt(parts[1]);
        if (prefix < 0 || prefix > bits) {
            throw new IllegalArgumentException("not a prefix");
        }
        return new AddressRange(start, prefix);
    }

    public boolean contains(InetAddress address) {
        return address.getAddress().length == start.getAddress().length
                && prefix(address).equals(prefix(start));
    }

    private BigInteger prefix(InetAddress address) {
        byte[] bytes = address.getAddress();
        return new BigInteger(1, bytes).shiftRight(Byte.SIZE * bytes.length - prefixBits);
    }
}
