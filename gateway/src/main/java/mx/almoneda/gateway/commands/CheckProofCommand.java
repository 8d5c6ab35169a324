package mx.almoneda.gateway.commands;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.Callable;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.files.Source;
import mx.almoneda.gateway.json.Json;
import mx.almoneda.gateway.proofs.check.Findings;
import mx.almoneda.gateway.proofs.check.ProofCheck;
import mx.almoneda.gateway.proofs.signing.Jws;
import mx.almoneda.gateway.proofs.signing.PublicKeys;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check-proof",
        description = "Check an auction's proof against its seal and your receipts, with no gateway and no store.",
        footer = {
            "",
            "Example:",
            "  almoneda check-proof proof.jws --keys jwks.json --seal SEAL \\",
            "      --receipt receipt-17.jws --receipt receipt-18.jws"
        })
public final class CheckProofCommand implements Callable<Integer> {
    private static final long MOST_IN_A_PROOF = 256L << 20;
    private static final long MOST_IN_ANOTHER_FILE = 1L << 20;

    private interface TextReader<T> {
        T read(Reader text) throws IOException;
    }

    /** A seal may begin with a hyphen, and would then be taken for options. */
    static final class AnyText implements IParameterConsumer {
        @Override
        @SuppressWarnings("JdkObsolete")
        public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
            if (arguments.isEmpty()) {
                throw new ParameterException(command.commandLine(), "--seal needs a value");
            }
            option.setValue(arguments.pop());
        }
    }

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "PROOF", description = "The auction's proof.jws.")
    private @Nullable Path proof;

    @Option(
            names = "--keys",
            required = true,
            paramLabel = "JWKS",
            description = "The gateway's /.well-known/jwks.json, saved as a file.")
    private @Nullable Path keys;

    @Option(
            names = "--seal",
            parameterConsumer = AnyText.class,
            paramLabel = "SEAL",
            description = "The seal, as you received it at the close.")
    private @Nullable String seal;

    @Option(
            names = "--receipt",
            paramLabel = "FILE",
            description = "The receipt.jws of one of your bids. Repeat it for more.")
    private List<Path> receipts = new ArrayList<>();

    @Override
    public Integer call() {
        Jws signed = read(requireNonNull(proof), MOST_IN_A_PROOF, CheckProofCommand::jws);
        PublicKeys trusted = read(requireNonNull(keys), MOST_IN_ANOTHER_FILE, text -> PublicKeys.read(Json.read(text)));
        Map<String, Jws> kept = new LinkedHashMap<>();
        receipts.forEach(file -> kept.put(file.toString(), read(file, MOST_IN_ANOTHER_FILE, CheckProofCommand::jws)));
        Findings findings = ProofCheck.of(signed, trusted, seal, kept);
        findings.lines().forEach(requireNonNull(spec).commandLine().getOut()::println);
        return findings.holds() ? 0 : 1;
    }

    private static Jws jws(Reader text) throws IOException {
        StringWriter whole = new StringWriter();
        text.transferTo(whole);
        return Jws.parse(whole.toString());
    }

    private static <T> T read(Path file, long mostBytes, TextReader<T> reader) {
        try (Reader text = Source.of(file, mostBytes).text()) {
            return reader.read(text);
        } catch (IOException e) {
            throw new BadInputException(file + ": " + Source.unreadable(e).getMessage());
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage());
        }
    }
}
