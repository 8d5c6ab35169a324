package mx.almoneda.simulator.client;

/** What a FIX session needs to log on. */
public record Login(String participant, String compId, String password, boolean dropCopy) {
    @Override
    public String toString() {
        return compId;
    }
}
