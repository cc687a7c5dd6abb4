// Tells a sentence from a list of keywords, and the words of its subject from those that only hold it together.
import { codeTerms, fold, spacedWords } from './terms.ts';

interface Grammar {
  /** The words that begin a question. */
  openers: string;
  /** The other words that say nothing of a subject. */
  fillers: string;
}

/** Without accents. In other languages, a word counts for little if many sections hold it. */
const grammars: Record<string, Grammar> = {
  en: {
    openers: 'how what whats why when where which who can could should would is are does do did',
    fillers: `a an the i me my we our you your it its they them their this that these those there am was were be been
      being has have had will shall may might must cannot cant don dont doesn doesnt didn isn aren won not ve ll re to
      of in on at by for from with into onto about as than and or but if so then some any just really please between
      vs versus difference differences mean means explain want need way ways best possible make happen happens`,
  },
  de: {
    openers: 'wie was warum wieso wann wo wozu welche welcher welches wer kann soll sollte ist sind gibt',
    fillers: `der die das den dem des ein eine einen einem einer eines ich man mein meine wir sie es sich wird werden
      hat habe haben muss nicht zu zum zur von vom in im an am auf aus bei mit fur uber als und oder aber wenn dass
      zwischen unterschied`,
  },
  es: {
    openers: 'como que cuando donde cual cuales quien puedo debo',
    fillers: `el la los las un una unos unas yo me mi se su lo es son esta hay puede no de del en al con por para sobre
      entre pero si diferencia`,
  },
  fr: {
    openers: 'comment que qu quoi pourquoi quand quel quelle quels quelles qui est peut puis dois',
    fillers: `le la les un une des du de je on il me mon ma mes se ce cette sont faut ne pas au aux en dans sur avec par
      pour et ou mais si entre difference`,
  },
  it: {
    openers: 'come cosa che perche quando dove quale quali qual chi posso devo',
    fillers: `il lo la gli le un uno una io mi si sono non di del della dei da in nel nella con su per tra fra ma se al
      differenza`,
  },
  nl: {
    openers: 'hoe wat waarom wanneer waar welke wie kan moet is zijn',
    fillers: 'de het een ik je we mijn er dit dat niet te van in op aan met voor naar en of maar als tussen verschil',
  },
  pt: {
    openers: 'como que quando onde qual quais quem posso devo',
    fillers: `os as um uma eu me meu minha se sao nao de do da dos das em no na ao com por para sobre entre ou mas
      diferenca`,
  },
  ru: {
    openers: 'как что почему зачем когда где какои какая какие кто чем можно',
    fillers: 'мне мы это такое ли не на по из от для при или но если между нужно нужен разница',
  },
};

/** The words of questions in the languages of an edition's pages. */
export class Sentences {
  private readonly openers: Set<string>;
  private readonly fillers: Set<string>;

  constructor(languages: string[]) {
    const known = languages.flatMap((language) => grammars[language] ?? []);
    this.openers = new Set(known.flatMap(({ openers }) => spacedWords(openers)));
    this.fillers = new Set(known.flatMap(({ fillers }) => spacedWords(fillers)));
  }

  isFiller(word: string): boolean {
    const folded = fold(word);
    return /^[a-zа-я]$/.test(folded) || this.openers.has(folded) || this.fillers.has(folded);
  }

  /** Whether a query is a question, or reads like a sentence. */
  isSentence(query: string): boolean {
    const words = spacedWords(fold(query));
    const subject = words.filter((word) => !this.isFiller(word));
    if (subject.length === 0 || subject.length === words.length) return false;
    if (query.endsWith('?')) return true;
    if (words.length >= 3 && this.openers.has(words[0] ?? '')) return true;
    const isCode = codeTerms(query).length > 0 || /[(){}<>=;]/.test(query);
    return words.length >= 4 && !isCode;
  }
}
