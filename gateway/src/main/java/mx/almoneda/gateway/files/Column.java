package mx.almoneda.gateway.files;

import java.util.Arrays;
import java.util.Optional;

/** The columns of a bid file, with the names that they go by. */
enum Column {
    REF("ref", "referencia", "reference", "clordid", "id"),
    PARTICIPANT("participant", "participante", "postor", "bidder"),
    AUCTION("auction", "subasta"),
    LEVEL(
            "level",
            "tasa",
            "sobretasa",
            "sobre tasa",
            "precio",
            "precio limpio",
            "clean price",
            "nivel",
            "rate",
            "yield",
            "spread",
            "price",
            "rendimiento",
            "tasa rendimiento",
            "tasa interes",
            "tasa descuento",
            "discount rate"),
    AMOUNT("amount", "monto", "montos", "importe"),
    PERCENT("percent", "porcentaje", "percentage", "porcentaje emision", "percent issue"),
    SIDE("side", "lado", "sentido", "compra venta", "buy sell"),
    CAPACITY("capacity", "capacidad", "posicion"),
    ACCOUNT("account", "contrato", "cuenta", "contract"),
    PROMOTER("promoter", "promotor"),
    FUND("fund", "fondo"),
    PENDING("pending", "pendiente", "espera"),
    COMPETITIVE("competitive", "competitiva", "non competitive", "noncompetitive");

    private final String names;

    Column(String... names) {
        this.names = "|" + String.join("|", names) + "|";
    }

    static Optional<Column> named(String name) {
        return Arrays.stream(values())
                .filter(column -> column.names.contains("|" + name + "|"))
                .findFirst();
    }
}
