package mx.almoneda.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import quickfix.ConfigError;
import quickfix.DataDictionary;

class VenueDictionaryTest {
    @Test
    void itHasOnlyTheMessagesSpokenAndOfThoseSentOnlyTheFieldsWritten() throws ConfigError {
        DataDictionary venue = new DataDictionary(Published.DICTIONARY.resource());
        assertThat(Spoken.all()).allMatch(message -> venue.isAppMessage(message.type()));
        assertThat(venue.isAdminMessage("A")).isTrue();
        assertThat(venue.isAppMessage("R")).isFalse();
        assertThat(venue.isMsgField("8", Tag.LAST_PAR_PX)).isTrue();
        assertThat(venue.isMsgField("8", Tag.HANDL_INST)).isFalse();
        assertThat(venue.isMsgField("D", Tag.HANDL_INST)).isTrue();
    }

    @Test
    void aTagThatFixDoesNotAllowInAMessageStopsTheBuild() {
        Spoken wrong = new Spoken("h", false, true, "", Map.of(List.of(Tag.PRICE), ""));
        assertThatThrownBy(() -> new VenueDictionary(List.of(wrong)))
                .hasMessage("messages.txt: FIX 4.4 has no [44] in message h");
    }
}
