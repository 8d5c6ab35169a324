package mx.almoneda.gateway.settings;

import mx.almoneda.core.Words;

/** Every setting, with its default. {@code FIX_PORT} is {@code fix-port} in the file and {@code ALMONEDA_FIX_PORT} in the environment. */
public enum Setting {
    DATA(Kind.PATH, "data"),
    DB(Kind.DATABASE_URL, ""),
    DB_PASSWORD(Kind.SECRET, ""),
    /** The store reads it, and says what is wrong with it. */
    STORE_KEY_FILE(Kind.TEXT, ""),
    ADMIN_PASSWORD(Kind.SECRET, ""),
    SANDBOX(Kind.INSTANT, ""),
    /** Zero works it out from the heap. */
    MAX_BIDS(Kind.COUNT, "0"),
    /** Zero asks the machine. */
    CORES(Kind.COUNT, "0"),
    WARM_UP(Kind.FLAG, "true"),
    ALLOW_PLAINTEXT(Kind.FLAG, "false"),

    FIX_HOST(Kind.TEXT, "127.0.0.1"),
    FIX_PORT(Kind.PORT, "9878"),
    FIX_COMP_ID(Kind.COMP_ID, "ALMONEDA"),
    FIX_TLS_CERTIFICATE(Kind.FILE, ""),
    FIX_TLS_KEY(Kind.FILE, ""),
    FIX_RATE_LIMIT(Kind.COUNT, "0"),
    FIX_MAX_CONNECTIONS(Kind.POSITIVE, "2000"),
    FIX_LOGON_SECONDS(Kind.POSITIVE, "10"),
    FIX_SLOW_READER_SECONDS(Kind.POSITIVE, "10"),
    FIX_SCHEDULE(Kind.HOURS, ""),

    HTTP_HOST(Kind.TEXT, "127.0.0.1"),
    HTTP_PORT(Kind.PORT, "8080"),
    HTTP_TLS_CERTIFICATE(Kind.FILE, ""),
    HTTP_TLS_KEY(Kind.FILE, ""),
    HTTP_TRUSTED_PROXIES(Kind.ADDRESS_RANGES, ""),
    HTTP_MAX_CONNECTIONS(Kind.POSITIVE, "2000"),
    TOKEN_SECONDS(Kind.POSITIVE, "43200"),
    IDLE_SECONDS(Kind.POSITIVE, "1800"),

    MAIL_HOST(Kind.HOST, ""),
    MAIL_PORT(Kind.SERVER_PORT, "587"),
    MAIL_FROM(Kind.ADDRESS, ""),
    MAIL_USER(Kind.TEXT, ""),
    MAIL_PASSWORD(Kind.SECRET, ""),
    MAIL_STARTTLS(Kind.FLAG, "true"),
    MAIL_TLS_TRUST(Kind.FILE, ""),
    MAIL_LANGUAGE(Kind.LANGUAGE, "es"),

    LOG_JSON(Kind.FLAG, "false");

    private final Kind kind;
    private final String usual;

    Setting(Kind kind, String usual) {
        this.kind = kind;
        this.usual = usual;
    }

    public String key() {
        return Words.of(this);
    }

    Kind kind() {
        return kind;
    }

    /** The default; empty for none. */
    public String usual() {
        return usual;
    }
}
