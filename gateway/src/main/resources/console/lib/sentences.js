/** The gateway's sentences and their Spanish, with {} where a value goes. The first that fits is taken.
 * @type {[english: string, spanish: string][]} */
const SENTENCES = [
  ["is required", "es obligatorio"],
  [
    "is required to price a spread, unless the price is par",
    "es obligatorio para valuar una sobretasa, salvo que el precio sea a la par",
  ],
  ["give an amount such as {}", "escriba un monto como {}"],
  ["give a number with a decimal point, such as {}", "escriba un número con punto decimal, como {}"],
  ["give a whole date and time", "escriba la fecha y la hora completas"],
  ["give a whole date", "escriba la fecha completa"],
  ["give a file, or paste rows, but not both", "elija un archivo o pegue filas, pero no ambos"],
  ["differs from the new password", "no coincide con la contraseña nueva"],
  ["give one of: {}", "elija entre: {}"],
  ["give a whole amount from 1 to 10^15", "escriba un monto entero de 1 a 10^15"],
  ["give a whole number from {} to {}", "escriba un entero de {} a {}"],
  ["give a number of at most {} decimals, such as {}", "escriba un número de hasta {} decimales, como {}"],
  ["give a level of at most {} decimals", "escriba un nivel de hasta {} decimales"],
  ["give a value above zero, of at most {} decimals", "escriba un valor mayor que cero, de hasta {} decimales"],
  ["give a date such as {}, from {} to {}", "escriba una fecha como {}, de {} a {}"],
  [
    "give 1 to {} characters, with no control character and no space at either end",
    "escriba de 1 a {} caracteres, sin caracteres de control ni espacios en los extremos",
  ],
  ["give {} to {} characters", "escriba de {} a {} caracteres"],
  [
    "give 2 capital letters, 9 capitals or digits, and a digit",
    "escriba 2 mayúsculas, 9 mayúsculas o dígitos, y un dígito",
  ],
  [
    "give a percent from 0.01 to 100, of at most 2 decimals",
    "escriba un porcentaje de 0.01 a 100, de hasta 2 decimales",
  ],
  ["give 1 to {} rising boundaries, such as {}", "escriba de 1 a {} límites ascendentes, como {}"],
  ["goes with liveReport: ranges", "solo aplica al reporte en vivo por rangos"],
  ["say why, in 1 to {} characters", "indique el motivo, en 1 a {} caracteres"],

  ["{} is not a business day; the next is {}", "{} no es día hábil; el siguiente es {}"],
  ["must be after the opening, {}", "debe ser posterior a la apertura, {}"],
  ["has passed: it is now {}", "ya pasó: ahora es {}"],
  ["cannot be before the close", "no puede ser anterior al cierre"],
  ["cannot be before the auction, on {}", "no puede ser anterior a la subasta, el {}"],
  [
    "cannot be earlier than the {} for which the bids were made",
    "no puede ser anterior al {}, fecha para la que se postuló",
  ],
  [
    "too little lead time: for an auction on {} the notice must be published by {}",
    "falta anticipación: una subasta del {} se convoca a más tardar el {}",
  ],
  [
    "too little lead time: for an auction on {} the notice must be published before {} on {}",
    "falta anticipación: una subasta del {} se convoca antes de las {} del {}",
  ],
  [
    "too little lead time: the notice must be published {} minutes before the opening",
    "falta anticipación: se convoca {} minutos antes de la apertura",
  ],
  ["two-sided auctions run between {} and {}", "las subastas de compra y venta corren entre las {} y las {}"],
  ["must be after settlement, on {}", "debe ser posterior a la liquidación, el {}"],
  [
    "must be within the three years up to settlement, on {}",
    "debe caer en los tres años previos a la liquidación, el {}",
  ],
  ["must be a multiple of the lot, {}", "debe ser múltiplo del lote, {}"],
  ["a lot of {} is no multiple of the face value, {}", "un lote de {} no es múltiplo del valor nominal, {}"],
  ["is below the minimum of {}", "es menor que el mínimo de {}"],
  ["is below minLevel", "es menor que el nivel mínimo"],
  ["{} pricing is quoted as: {}", "con la valuación {} se postula: {}"],
  ["another auction of this notice has the same id", "otra subasta de esta convocatoria tiene la misma clave"],
  [
    "another auction of this notice has the same symbol",
    "otra subasta de esta convocatoria tiene la misma clave de pizarra",
  ],
  ["notice {} already exists, and a notice cannot change", "la convocatoria {} ya existe y no puede modificarse"],
  ["auction {} already exists", "la subasta {} ya existe"],
  ["participant {} already exists", "el participante {} ya existe"],
  ["user {} already exists", "el usuario {} ya existe"],
  ["FIX session {} already exists", "la sesión FIX {} ya existe"],
  ["there is no participant {}", "no existe el participante {}"],
  ["the programme of {} expires on {}, before settlement", "el programa de {} vence el {}, antes de la liquidación"],
  ["the programme of {} has room for {} more", "al programa de {} solo le quedan {}"],
  ["at most {} instruments are auctioned a day", "se subastan como máximo {} instrumentos al día"],
  [
    "{} has been auctioned twice that week, which is the limit",
    "{} ya se subastó dos veces esa semana, que es el límite",
  ],
  ["{} has its primary auction that day", "{} tiene su subasta primaria ese día"],
  [
    "the operator's own choice waits {} business days after the last auction of {}",
    "la elección del operador espera {} días hábiles tras la última subasta de {}",
  ],
  [
    "an authority's request waits its turn: auction {} is running until {}",
    "la solicitud de una autoridad espera su turno: la subasta {} corre hasta {}",
  ],
  ["auction {} is running until {}", "la subasta {} corre hasta {}"],
  [
    "{} is not on the eligible list, and the notice does not show that it meets the criteria: {}",
    "{} no está en la lista de elegibles y la convocatoria no muestra que cumpla los criterios: {}",
  ],

  [
    "this auction takes bids from these kinds of participant: {}",
    "esta subasta admite a estos tipos de participante: {}",
  ],
  [
    "a government auction takes bids for own account only",
    "una subasta gubernamental solo admite posturas por cuenta propia",
  ],
  ["{} is not invited to this auction", "{} no tiene invitación a esta subasta"],
  ["{} is not a participant", "{} no es participante"],
  ["{} is not the operator of a fund {}", "{} no es la operadora del fondo {}"],
  [
    "a fund or siefore needs a settlement agent to bid in a government auction",
    "un fondo o siefore necesita agente liquidador en una subasta gubernamental",
  ],
  ["{} is barred from this coordinator's auctions", "{} tiene un veto en las subastas de este coordinador"],
  ["{} may bid from {}", "{} puede postular desde el {}"],
  ["the auction opens at {}", "la subasta abre el {}"],
  ["the auction closed at {}", "la subasta cerró el {}"],
  ["the auction was cancelled", "la subasta se canceló"],
  ["the auction is suspended; its coordinator will announce a new window", "el coordinador anunciará un nuevo horario"],
  ["a {?} has at most {} decimals", "se admiten hasta {} decimales"],
  ["a {?} is above zero", "debe ser mayor que cero"],
  ["a {?} is in percent, and below 100", "se expresa en por ciento y es menor que 100"],
  [
    "a {?} must give the title a price above zero and within reason",
    "debe dar al título un precio razonable y mayor que cero",
  ],
  ["the notice takes a {?} from {} up to {}", "la convocatoria admite de {} a {}"],
  ["the notice takes a {?} from {}", "la convocatoria admite desde {}"],
  ["the notice takes a {?} up to {}", "la convocatoria admite hasta {}"],
  ["this auction takes bids by amount, not by percent", "esta subasta admite posturas por monto, no por porcentaje"],
  ["this auction takes firm bids only, not pending ones", "esta subasta solo admite posturas en firme"],
  [
    "a share of the issue is a multiple of {}, above 0% and up to 100%",
    "el porcentaje es múltiplo de {}, mayor que 0% y hasta 100%",
  ],
  ["a bid gives an amount", "falta el monto"],
  ["a bid gives an amount or a percent of the issue", "falta el monto o el porcentaje de la emisión"],
  ["a bid gives an amount or a percent of the issue, not both", "indique el monto o el porcentaje, no ambos"],
  [
    "an amount is a multiple of {}, above zero and up to 10^15",
    "el monto es múltiplo de {}, mayor que cero y hasta 10^15",
  ],
  ["the minimum is {}", "el mínimo es {}"],
  ["the maximum is {}", "el máximo es {}"],
  ["a participant has at most {} bids in this auction", "cada participante tiene hasta {} posturas en esta subasta"],
  [
    "bids for own account go on one side only; clients' bids may go on both",
    "las posturas propias van en un solo lado; las de clientes, en ambos",
  ],
  [
    "live bids may not pass the credit line of {} with {}",
    "las posturas vigentes no pueden rebasar la línea de {} con {}",
  ],
  [
    "a bidder's bids across this notice may not pass 60% of it, which is {}",
    "el tope por postor en esta convocatoria es {}",
  ],
  [
    "the bids of a group's banks and brokers across this notice may not pass 60% of it, which is {}",
    "el tope por grupo financiero en esta convocatoria es {}",
  ],
  [
    "the amount is above the largest that the bidder's own guard allows",
    "el monto rebasa el máximo que fijó el propio postor",
  ],
  [
    "the level is outside the band of the bidder's own guard",
    "el nivel está fuera de la banda que fijó el propio postor",
  ],
  [
    "this reference was used for a different bid, folio {}; give each bid its own",
    "la usó el folio {}; cada postura lleva la suya",
  ],
  [
    "bids cannot be changed or withdrawn once the auction has closed",
    "tras el cierre no se modifican ni retiran posturas",
  ],
  ["bid {} is no longer in the book", "la postura {} ya no está en el libro"],

  ["give a multiple of {}, up to the {} offered", "escriba un múltiplo de {}, hasta los {} ofrecidos"],
  ["give two prices above zero for each side", "escriba dos precios mayores que cero por lado"],
  ["name each account once, and at most {} of them", "indique cada contrato una vez, y {} como máximo"],
  [
    "the accounts take whole titles that sum to the award's {}",
    "los contratos reciben títulos enteros que suman los {} asignados",
  ],
  ["give from 1 to {} titles", "escriba de 1 a {} títulos"],
  ["the award's settlement figures are not known yet", "aún no se conocen las cifras de liquidación"],
  ["the award's settlement has already been recorded", "la liquidación ya se registró"],
  ["the user or the password is wrong", "revise ambos"],
  ["it is not your present one", "no es su contraseña actual"],
  ["give the one that your authenticator shows", "escriba el que muestra su autenticador"],
  ["it is wrong, or has been used; give the next one", "es incorrecto o ya se usó; escriba el siguiente"],

  ["its Logon was accepted", "se aceptó su Logon"],
  ["it was logged on when the checklist began", "ya estaba conectada al iniciar"],
  ["answered in message {}", "respondida en el mensaje {}"],
  ["sent in message {}", "enviado en el mensaje {}"],
  ["message {} was withheld", "se omitió el mensaje {}"],
  ["it asked for message {} again", "pidió de nuevo el mensaje {}"],
  ["it rejected message {}", "rechazó el mensaje {}"],
  ["it took the report, and answered TestRequest {}", "recibió el reporte y respondió el TestRequest {}"],
  ["no ResendRequest for message {} came within {} seconds", "no pidió el mensaje {} en {} segundos"],

  ["the file is empty", "el archivo está vacío"],
  ["the file is larger than the limit of {}", "el archivo rebasa el límite de {}"],
  ["the file has more than the limit of {} bids", "el archivo rebasa el límite de {} posturas"],
  [
    "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV, without one",
    "es un libro .xls antiguo o con contraseña; guárdelo como .xlsx o CSV, sin contraseña",
  ],
  [
    "this is no .xlsx workbook, or it is damaged; save it again as .xlsx or CSV",
    "no es un libro .xlsx o está dañado; guárdelo de nuevo como .xlsx o CSV",
  ],
  [
    "no header in the first {} rows: {?}",
    "no hay encabezado en las primeras {} filas: se necesita una columna tasa, sobretasa o precio, y una columna monto o porcentaje",
  ],
  ["the column {} is no part of a bid, and was left out", "la columna {} no es parte de una postura y se omitió"],
  ["row {} is a total or a remark, and was left out", "la fila {} es un total o una nota y se omitió"],
  ["the sheet {} holds bids too, and only {} was read", "la hoja {} también tiene posturas, y solo se leyó {}"],
  ["give a number such as {} or {}, of at most {} digits", "escriba un número como {} o {}, de hasta {} dígitos"],
  [
    "it is ambiguous whether the separator marks thousands or decimals; write the number without it",
    "no se sabe si el separador es de miles o de decimales; escriba el número sin él",
  ],
  [
    "a spreadsheet has shortened this number and may have lost digits; write it in full",
    "la hoja de cálculo abrevió este número y pudo perder dígitos; escríbalo completo",
  ],
  [
    "the cell shows an error, or a formula that was never calculated",
    "la celda muestra un error o una fórmula sin calcular",
  ],
  [
    "this cell has no heading; if a number holds the delimiter, put it in quotes",
    "la celda no tiene encabezado; si un número lleva el delimitador, póngalo entre comillas",
  ],
  ["give buy (compra) or sell (venta)", "escriba compra o venta"],
  ["give own (propia) or client (terceros)", "escriba propia o terceros"],
  ["give yes (sí) or no", "escriba sí o no"],
  ["give an auction of notice {}", "indique una subasta de la convocatoria {}"],
  ["the desk must say whose bid it is", "la mesa de control debe indicar de quién es la postura"],
];

/** {?} stands for words that the Spanish does without. */
const PATTERNS = SENTENCES.map(([english, spanish]) => ({
  pattern: new RegExp(
    `^${english
      .replace(/[.^()]/g, "\\$&")
      .replaceAll("{?}", ".+?")
      .replaceAll("{}", "(.+?)")}$`,
  ),
  spanish,
}));

/** @param {string} english */
export function inSpanish(english) {
  for (const { pattern, spanish } of PATTERNS) {
    const values = pattern.exec(english)?.slice(1);
    if (values) return spanish.replaceAll("{}", () => values.shift()?.replace(/(?<=\d) titles$/, " títulos") ?? "");
  }
  return undefined;
}
