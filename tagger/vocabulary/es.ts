export const ES = `
politics: elección, elecciones, electoral*, presidencial*, presidencia, presidente de, presidentes, vicepresidente*,
  primer ministro, ministro*, ministerio*, gobierno*, gobernador*, gobernantes, gabinete, alcalde*, parlament*, senado,
  senador*, diputad*, congreso de, congreso nacional, asamblea nacional, legisla*, partido popular, partido socialista,
  partido comunista, partido liberal, partido conservador, partido nacional*, partido demócrata, partido republicano,
  partido revolucionario, partido del, partido de la, partido acción, partido obrero, partido justicialista, polític*,
  referéndum, plebiscito, constitución, constitucional, constituyente, ^ley orgánica, ^tratado de, embajad*, diplom*,
  ^relaciones, protesta*, manifestaciones, golpe de estado, ^revolución, dictadura, democra*, socialismo, comunismo,
  fascismo, peronismo, franquis*, derechos humanos, naciones unidas, unión europea, i de, ii de, iii de, iv de,
  comunista*, socialista*, marxis*, nacionalis*, populis*, anarquis*, liberalismo, monarquía, intendente*, ^ley de,
  independentis*
(politics): rey, reina, emperador, presidente, partido político
war: guerra, guerras, ^batalla, ^combate de, ^combate naval, ^sitio de, ^asedio, ^operación, invasión, ofensiva,
  conflicto, rebelión, sublevación, ^conquista de, masacre, matanza, genocidio, bombardeo*, atentado*, #ataque*,
  terroris*, guerrill*, militar*, ejército*, armada, fuerza aérea, fuerzas armadas, regimiento*, batallón, brigada,
  infantería, artillería, caballería, base aérea, base naval, arma, armas de, fusil*, subfusil, pistola, ametralladora,
  misil*, carro de combate, acorazado*, fragata, destructor, portaaviones, submarino, otan, farc
(war): general, almirante, coronel, soldado, tanque
economics: económic*, economía*, economista*, macroeconom*, microeconom*, inflación, recesión, desempleo, salario*,
  impuesto*, tributari*, arancel*, libre comercio, comercio internacional, comercio exterior, guerra comercial,
  producto interno bruto, producto interior bruto, pib, deuda pública, deuda externa, política monetaria, sindica*,
  huelga*, capitalismo, globalización, pobreza
finance: banco, bancos, banca, bancari*, ^bolsa de, bursátil*, financ*, finanzas, seguros, caja de ahorros, crédito,
  hipoteca*, moneda*, divisa*, billete*, dólar, tipo de cambio, tasa de interés, fondo de inversión
(finance): banquero
crypto: criptomoneda*, criptoactivo*, criptodivisa*, cadena de bloques, token no fungible
technology: software, hardware, informátic*, computa*, ordenador*, lenguaje de programación, sistema operativo,
  base de datos, algoritmo*, internet, navegador web, red social, inteligencia artificial, aprendizaje automático,
  *procesador, semiconductor*, electrónica, teléfono*, telefonía, telecomunicaci*, ciber*, criptograf*, robótica,
  tecnología*, espacial, satélite artificial, astronauta*
(technology): satélite, cohete, programador, aplicación
healthcare: enfermedad*, síndrome*, trastorno*, cáncer, tumor*, carcinoma, infección*, virus, *virus, pandemia*,
  epidemia*, ^brote, gripe, fiebre amarilla, vacuna*, medicina, médic*, medicamento*, fármaco*, farmac*, *terapia,
  cirugía, hospital*, clínica, salud, sanidad, psiquiatr*, enfermería, diabetes, dengue, malaria, tuberculosis, sida,
  *itis, *ectomía, *opatía
energy: energía*, energétic*, petról*, petrol*, gas natural, gasoducto, oleoducto, refinería, carbón, electricidad,
  central nuclear, central térmica, central eléctrica, termoeléctric*, hidroeléctric*, reactor nuclear, eólic*,
  fotovoltaic*, red eléctrica, combustible*, apagón, ypf
consumer: supermercado*, hipermercado*, grandes almacenes, comida rápida, aerolínea*, líneas aéreas, cervecería,
  automóvil*, mercadona, corte inglés, avianca, ^seat, ^el corte inglés
(consumer): marca, tienda, bebida, cerveza
disaster: terremoto*, sismo*, tsunami, maremoto, inundaci*, ^huracán, temporada de huracanes, ^tifón, ^ciclón,
  tormenta tropical, #dana, incendio*, erupción, deslizamiento, aluvión, ola de calor, sequía*, hambruna, desastre*,
  catástrofe*, ^tragedia de, accidente*, explosión, explosiones, naufragio, hundimiento, derrame de petróleo, ^vuelo %
never: fútbol, baloncesto, balonmano, voleibol, béisbol, tenis, ciclis*, atletismo, campeonato*, copa, torneo, olímpic*,
  club, deportiv*, selección, temporada, episodios, personajes, discografía, filmografía, festival, premio*,
  gran premio, música, guerra de las galaxias, videojuego*, primera división, segunda división, ^el, ^la, ^los, ^las
(never): película*, serie, telenovela, novela, libro, canción, álbum, sencillo, banda, grupo musical, programa, juego,
  cómic, personaje, actor*, actriz, cantante*, músico*, pintor*, escritor*, futbolista*, luchador*, desambiguación,
  revista
place: museo, monumento, cementerio, iglesia, catedral, ermita, monasterio, castillo, palacio, edificio, calle, avenida,
  plaza, puente, estación, estadio, aeropuerto, colegio, universidad, parque, municipio, provincia, departamento
neutral: ejército de salvación, energía cinética, energía oscura, trópico de cáncer, guerra de ediciones,
  banco de alimentos, banco de arena, música electrónica, diploma
`;
