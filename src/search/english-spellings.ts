// British and American spellings. The rules also make words that do not exist, which a search of the site leaves out.

/** A British form, an American one, and a pattern for what follows either. At least three letters come before. */
const endings: [british: string, american: string, following: string][] = [
  ['our', 'or', '(s|ed|ing|al|abl[ey]|ites?|ful|less|hoods?)?'],
  ['is', 'iz', '(e[sdr]?|ers|ing|ations?|able)'],
  ['lys', 'lyz', '(e[sdr]?|ers|ing)'],
  ['tre', 'ter', 's?'],
  ['tred', 'tered', ''],
  ['ence', 'ense', 's?'],
  ['ogue', 'og', 's?'],
  ['ell', 'el', '(ed|ing|ers?|ation)'],
  ['all', 'al', '(ed|ing)'],
];

/** Common words that follow no such rule. */
const pairs: [british: string, american: string][] = [
  ['grey', 'gray'],
  ['programme', 'program'],
  ['artefact', 'artifact'],
  ['judgement', 'judgment'],
  ['fulfil', 'fulfill'],
  ['enrol', 'enroll'],
  ['practise', 'practice'],
  ['fibre', 'fiber'],
  ['metre', 'meter'],
  ['litre', 'liter'],
  ['maths', 'math'],
  ['aluminium', 'aluminum'],
];

/** How a word in lower case may be spelt on the other side of the Atlantic. */
export function englishSpellings(word: string): string[] {
  const spellings: string[] = [];
  for (const [british, american, following] of endings) {
    const respell = (from: string, to: string): string =>
      word.replace(new RegExp(`(?<=...)${from}(?=${following}$)`), to);
    spellings.push(respell(british, american), respell(american, british));
  }
  const singular = (each: string): string => each.replace(/s$/, '');
  for (const [british, american] of pairs) {
    if (word === british || singular(word) === british) spellings.push(american);
    if (word === american || singular(word) === american) spellings.push(british);
  }
  return spellings.filter((spelling) => spelling !== word);
}
