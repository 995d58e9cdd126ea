export const PT = `
politics: eleição, eleições, eleitor*, presidencia*, presidência, presidente d*, presidentes d*, primeiro ministro,
  ministr*, ministério*, governo*, governador*, prefeito*, vereador*, parlament*, senado, senador*, deputad*,
  congresso nacional, assembleia legislativa, assembleia da república, câmara municipal, legisla*, ^partido, partidos,
  polític*, referendo, plebiscito, constituição, constitucional, ^tratado de, embaixad*, diplomac*, relações entre,
  protesto*, manifestações, golpe de estado, ^revolução, ditadura, democra*, socialismo, comunismo, fascismo,
  direitos humanos, nações unidas, união europeia, ii de, iii de, iv de, comunista*, socialista*, marxis*, nacionalis*,
  populis*, anarquis*, liberalismo, monarquia, ^lei de
(politics): rei, rainha, imperador
war: guerra, guerras, ^batalha, ^cerco de, invasão, ofensiva, conflito*, ^revolta, rebelião, massacre, genocídio,
  bombardei*, atentado*, #ataque*, terroris*, guerrilh*, militar*, exército*, marinha d*, força aérea, forças armadas,
  regimento, batalhão, brigada, infantaria, artilharia, cavalaria, base aérea, arma, armas de, fuzil, pistola,
  metralhadora, míssil, mísseis, couraçado, cruzador, fragata, contratorpedeiro, porta aviões, submarino, otan
(war): general, almirante, marechal
economics: economi*, econômic*, económic*, inflação, recessão, desemprego, salário*, imposto*, tributári*,
  livre comércio, comércio internacional, guerra comercial, produto interno bruto, pib, dívida pública,
  política monetária, sindica*, greve*, capitalismo, globalização, pobreza
finance: banco, bancos, bancári*, bolsa de valores, ibovespa, financ*, finanças, seguros, seguradora, crédito, moeda*,
  dólar, taxa de juro*, taxa de câmbio, investimento*, itaú, bradesco, caixa econômica
(finance): banqueiro
crypto: criptomoeda*, criptoativo*
technology: software, hardware, informátic*, computa*, linguagem de programação, sistema operacional, sistema operativo,
  banco de dados, algoritmo*, internet, rede social, inteligência artificial, *processador, semicondutor*, eletrônica,
  smartphone*, telefon*, telecomunica*, ciber*, criptograf*, robótica, tecnologia*, espacial, astronauta*
(technology): satélite, foguete, aplicativo
healthcare: doença*, síndrome*, transtorno*, câncer, cancro, tumor*, carcinoma, infecção, infeção, vírus, *vírus,
  pandemia*, epidemia*, ^surto, gripe, febre, vacina*, medicina, médic*, medicamento*, farmac*, *terapia, cirurgi*,
  hospital*, saúde, psiquiatr*, enfermagem, diabetes, dengue, malária, tuberculose, *ectomia, *opatia
energy: energia*, energétic*, petról*, petrol*, gás natural, gasoduto, oleoduto, refinaria, carvão, eletricidade,
  ^usina, central nuclear, hidrelétric*, hidroelétric*, termelétric*, reator nuclear, eólic*, fotovoltaic*, combustíve*,
  apagão
consumer: supermercado*, hipermercado*, varej*, ^lojas, linhas aéreas, companhia aérea, cervejaria, automóve*
(consumer): marca, cerveja, refrigerante
disaster: terremoto*, terramoto*, sismo*, tsunami, enchente*, inundaç*, ^furacão, temporada de furacões, ^tufão,
  ^ciclone, tempestade tropical, incêndio*, erupção, deslizamento*, onda de calor, desastre*, catástrofe*, ^tragédia d*,
  acidente*, explosão, naufrágio, rompimento de barragem, ^voo
never: futebol, futsal, basquete*, voleibol, tênis, campeonato*, copa, taça, torneio, olímpic*, clube, esporte*,
  esportiv*, seleção, temporada, episódios, personagens, discografia, filmografia, festival, prêmio*, música,
  guerra nas estrelas, ^a, ^o, ^os, ^as
(never): filme*, série, telenovela, romance, livro, canção, álbum, banda, programa, jogo, personagem, ator, atriz,
  cantor*, futebolista*, desambiguação, revista
place: museu, monumento, cemitério, igreja, catedral, castelo, palácio, edifício, rua, avenida, praça, ponte, estação,
  estádio, aeroporto, colégio, universidade, parque
neutral: exército de salvação, energia cinética, energia escura, guerra de edições
`;
