package mx.almoneda.gateway.fix.session;

/** What a connection has subscribed to. It is asked for its messages when there is room for them. */
public interface Updates {
    boolean hasNews();

    /** Sends what is new, for about the effort of so many reports. */
    void send(int reports);
}
