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
  row?: string;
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
  inCustody?: boolean;
  chosePassword?: boolean;
  newAccessChanges?: string;
  disabled?: boolean;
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
  indevalAccount?: string;
  clientEmails?: string[];
  inCustody?: boolean;
  custodyEnds?: string;
}
interface Rules {
  base: string;
  market: string;
  bidders: string[];
  changes: string;
  clauses: string[];
  cap?: string;
  commission?: string;
}
interface Rulebook extends Rules {
  id: string;
  published: boolean;
  methods: string[];
  ties: string[];
  decimals: Values;
  minimum?: string;
  minimumUdi?: string;
  multiple?: string;
  lot?: string;
  percentStep?: string;
  maxBids?: string;
  schedule: Record<string, string | boolean>;
  disclosure: Record<string, Values | boolean>;
}
interface Room {
  auction: string;
  participant?: string;
  cap?: string;
  line?: string;
  bids?: string;
  nonCompetitive?: string;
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
  direction?: string;
  overAllotment?: string;
  nonCompetitive?: { share: string; maximum?: string };
  option?: { share: string; opens: string; closes: string; holders?: string[] };
  couponDays?: string;
  couponSpread?: string;
}
interface Heading extends Rules {
  rulebook: string;
  coordinator: string;
  issuer?: string;
  published: string;
  opens: string;
  closes: string;
  decisionDue: string;
  settles: string;
  linked?: { amount: string; overAllotment?: string; udi?: string; ceiling: string };
}
interface Notice extends Heading {
  id: string;
  auctions: Terms[];
  warnings?: Fault[];
}
interface Auction extends Terms, Heading {
  notice: string;
  state: string;
  takeUp: boolean;
  overdue: boolean;
  reason?: string;
  reasonSpanish?: string;
  indicativeBid?: string;
  indicativeOffer?: string;
  outages: { from: string; to: string }[];
  suspendedBy?: string;
  annulled?: boolean;
  takeUpOffer?: { amount: string; level: string; expires: string };
  vendorPrices?: { buy: string[]; sell: string[] };
  optionLeft?: string;
  seal?: string;
  coordinatorInCustody?: boolean;
  issuerInCustody?: boolean;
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
  voidReasonSpanish?: string;
  awarded?: string;
  competitive?: boolean;
  option?: boolean;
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
  nonCompetitive?: string;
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
  competitive?: boolean;
  option?: boolean;
  split?: { version: string; accounts: { account: string; titles: string }[] };
}
interface Own {
  side: string;
  amount: string;
  titles: string;
  net?: string;
  paid: string;
  due?: string;
}
interface Correction {
  kind: string;
  at: string;
  by?: string;
  reason?: string;
  reasonSpanish?: string;
  folio?: string;
  was?: string;
  now?: string;
}
interface Result {
  auction: string;
  optionAllocated?: string;
  rescinded?: string;
  unsettled?: string;
  own?: Own;
  ownSold?: Own;
  corrections?: Correction[];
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
interface Approval {
  user: string;
  role: string;
  what: string;
  by: string;
  asked: string;
  until: string;
}
interface Reader {
  id: string;
  disabled: boolean;
  chosePassword: boolean;
}
interface Custody {
  inCustody: boolean;
  since?: string;
  email?: string;
  release?: { by: string; reason: string; until: string };
  desks: string[];
  groupAdmits: string[];
  others: { participant: string; as: string; inCustody: boolean }[];
  auditors: Reader[];
  vendors: Reader[];
  pending: Approval[];
}
