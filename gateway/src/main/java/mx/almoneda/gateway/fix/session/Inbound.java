package mx.almoneda.gateway.fix.session;

import mx.almoneda.gateway.fix.codec.MessageParser;
import mx.almoneda.gateway.fix.codec.OnePassOrder;

/** What reads and answers the messages of every connection. One serves them all, on the sequencer. */
public record Inbound(SessionFactory factory, MessageParser parser, OnePassOrder plainOrder, MessageHandler handler) {}
