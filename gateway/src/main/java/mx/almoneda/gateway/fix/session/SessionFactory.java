package mx.almoneda.gateway.fix.session;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.Envelope;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import quickfix.Application;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.DefaultSessionFactory;
import quickfix.Group;
import quickfix.MemoryStore;
import quickfix.Message;
import quickfix.MessageFactory;
import quickfix.MessageStore;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;

/** Makes the QuickFIX/J sessions that run the protocol: a new one for each connection, over the numbers that last. */
public final class SessionFactory {
    private static final MessageFactory PLAIN_MESSAGES = new MessageFactory() {
        @Override
        public Message create(String beginString, String type) {
            Message message = new Message();
            message.getHeader().setString(Tag.MSG_TYPE, type);
            return message;
        }

        @Override
        public Group create(String beginString, String type, int countTag) {
            throw new UnsupportedOperationException("no session message that the gateway sends has a group");
        }
    };

    private final String compId;
    private final Optional<String> schedule;
    private final DataDictionary dictionary;

    public SessionFactory(Settings settings) {
        compId = settings.text(Setting.FIX_COMP_ID);
        schedule = settings.optional(Setting.FIX_SCHEDULE);
        // The factory keeps one copy of the dictionary for all its sessions, and only a session can hand it over.
        try (Session first = open("", new ApplicationAdapter(), new MemoryStore(), false)) {
            dictionary = first.getDataDictionary();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String compId() {
        return compId;
    }

    /** The whole of FIX 4.4, so that a message the venue does not take is told from one that FIX does not have. */
    public DataDictionary dictionary() {
        return dictionary;
    }

    Session open(String counterparty, Application application, MessageStore store, boolean nextExpected) {
        SessionSettings settings = new SessionSettings();
        settings.setString("ConnectionType", "acceptor");
        // By its URL, since a bare name is looked for in the working folder first.
        settings.setString(Session.SETTING_DATA_DICTIONARY, String.valueOf(Session.class.getResource("/FIX44.xml")));
        settings.setBool(Session.SETTING_VALIDATE_UNORDERED_GROUP_FIELDS, false);
        settings.setBool(Session.SETTING_ENABLE_NEXT_EXPECTED_MSG_SEQ_NUM, nextExpected);
        // QuickFIX/J drops the fraction of a second before it compares, so this refuses from two minutes exactly.
        settings.setLong(Session.SETTING_MAX_LATENCY, 119);
        settings.setBool(Session.SETTING_NON_STOP_SESSION, schedule.isEmpty());
        schedule.ifPresent(hours -> {
            settings.setString(Session.SETTING_START_TIME, hours.substring(0, 5) + ":00");
            settings.setString(Session.SETTING_END_TIME, hours.substring(6) + ":00");
            settings.setString(Session.SETTING_TIMEZONE, MexicoCity.ZONE.getId());
        });
        try {
            // No log: QuickFIX/J's would hold whole messages, with their passwords and levels.
            return new DefaultSessionFactory(application, id -> store, null, PLAIN_MESSAGES)
                    .create(new SessionID(Envelope.BEGIN_STRING, compId, counterparty), settings);
        } catch (ConfigError e) {
            throw new IllegalStateException("the FIX session's settings are wrong", e);
        }
    }
}
