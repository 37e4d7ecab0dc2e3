import { declareClass, provide, textOf, type Value } from '../../values';
import { declareEnum, type EnumConstant } from '../lang/enum';

declareEnum('java.text.Normalizer$Form', ['NFD', 'NFC', 'NFKD', 'NFKC']);

const normalize = (text: Value, form: EnumConstant): string => textOf(text).normalize(form.name);

provide(declareClass('java.text.Normalizer'), () => ({
  staticMethods: {
    'normalize(CharSequence, Normalizer$Form)': normalize,
    'isNormalized(CharSequence, Normalizer$Form)': (text: Value, form: EnumConstant) =>
      normalize(text, form) === textOf(text),
  },
}));
