// The shapes that the HTTP interface gives. Every number arrives as its exact text: see lib/api.js.

type Child = Node | string | false | null | undefined | Child[];
type Values = Record<string, string>;
type Pair = [spanish: string, english: string];
interface Page<T> {
  items: T[];
  next?: string;
}
interface Sentence {
  message?: string;
  spanish?: string;
}
interface Fault extends Sentence {
  field?: string;
}
interface Verdict extends Fault {
  ref?: string;
  code?: string;
  warnings?: Fault[];
  price?: string;
  net?: string;
  folio?: string;
}
interface Me {
  user: string;
  role: string;
  participant?: string;
  name?: string;
  kind?: string;
  csrf: string;
  now: string;
  sandbox: boolean;
  idleSeconds: string;
  oneTimeCode: boolean;
  draftKey: string;
}
interface Participant {
  id: string;
  name: string;
  kind: string;
  group?: string;
  email?: string;
  settlementAgent?: string;
  eligibleFrom?: string;
  operator?: string;
}
interface Rulebook {
  id: string;
  market: string;
  bidders: string[];
  methods: string[];
  ties: string[];
  changes: string;
  clauses: string[];
  minimum?: string;
  minimumUdi?: string;
  lot?: string;
  percentStep?: string;
  maxBids?: string;
}
interface Terms {
  id: string;
  symbol: string;
  isin?: string;
  amount?: string;
  currency: string;
  faceValue: string;
  maturity: string;
  quote: string;
  pricing: string;
  dayBasis: string;
  reference?: string;
  referenceRate?: string;
  lastCoupon?: string;
  couponRate?: string;
  unit: string;
  decimals: string;
  method: string;
  ties: string;
  minimum: string;
  maximum?: string;
  multiple: string;
  lot: string;
  percentStep?: string;
  lesserOfBoth: boolean;
  maxBids?: string;
  minLevel?: string;
  maxLevel?: string;
  liveReport: string;
  ranges: string[];
  invited?: string[];
}
interface Heading {
  rulebook: string;
  coordinator: string;
  issuer?: string;
  published: string;
  opens: string;
  closes: string;
  decisionDue: string;
  settles: string;
}
interface Notice extends Heading {
  id: string;
  auctions: Terms[];
}
interface Auction extends Terms, Heading {
  notice: string;
  state: string;
  takeUp: boolean;
  overdue: boolean;
  reason?: string;
  indicativeBid?: string;
  indicativeOffer?: string;
}
interface Entry {
  ref?: string;
  participant?: string;
  side?: string;
  level?: string;
  amount?: string;
  percent?: string;
  capacity?: string;
  account?: string;
  promoter?: string;
  channel?: string;
  enteredBy?: string;
  entered?: string;
}
interface Bid extends Entry {
  folio: string;
  state: string;
  demand: string;
  voidReason?: string;
  awarded?: string;
}
interface Total {
  side: string;
  level: string;
  amount: string;
  bids: string;
}
interface Depth {
  sight: string;
  levels?: Total[];
  next?: string;
  ranges?: { from?: string; below?: string; amount: string }[];
}
interface Award {
  ref: string;
  folio: string;
  participant: string;
  side: string;
  amount: string;
  level: string;
  titles: string;
  price?: string;
  accrued?: string;
  affectedLevel?: string;
  net?: string;
  settlement?: string;
  unpaid?: string;
  split?: { version: string; accounts: { account: string; titles: string }[] };
}
interface Result {
  state: string;
  allocated: string;
  priced: boolean;
  marginal?: string;
  weighted?: string;
  proceeds?: string;
  buys?: Total;
  sells?: Total;
  awards: Award[];
  next?: string;
}
