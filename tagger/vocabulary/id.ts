export const ID = `
politics: pemilihan, pemilu, pilkada, pilihan raya, partai, parti, politik*, presiden, menteri, kementerian, kabinet,
  gubernur, bupati, wali kota, pemerintah*, dewan perwakilan, parlemen, parlimen, undang undang, konstitusi, perjanjian,
  duta besar, kedutaan, ^hubungan, unjuk rasa, kudeta, demokrasi, hak asasi, perserikatan bangsa, uni eropa
war: perang, ^pertempuran, ^pengepungan, ^operasi, invasi, konflik, pemberontakan, pembantaian, genosida, pengeboman,
  ^serangan, teroris*, militer, tentara, tentera, angkatan darat, angkatan laut, angkatan udara, angkatan bersenjata,
  ^komando, batalyon, resimen, brigade, infanteri, artileri, kavaleri, skadron, senjata, senapan, rudal, kapal selam,
  ^kri, tni
economics: ekonomi, perekonomian, inflasi, resesi, pengangguran, upah, pajak, perdagangan bebas, perang dagang,
  domestik bruto, serikat pekerja, kemiskinan
finance: bank, perbankan, bursa efek, saham, keuangan, asuransi, investasi, mata uang, rupiah, dolar
crypto: mata uang kripto, aset kripto, rantai blok
technology: perangkat lunak, perangkat keras, komputer, pemrograman, sistem operasi, basis data, algoritm*, internet,
  kecerdasan buatan, elektronik*, ponsel, telekomunikasi, teknologi, antariksa
healthcare: penyakit, sindrom, kanker, infeksi, virus, pandemi, wabah, vaksin*, kedokteran, obat, farmasi, terapi,
  rumah sakit, hospital, kesehatan
energy: energi, minyak bumi, gas alam, kilang, batu bara, pembangkit listrik, reaktor nuklir, pertamina
consumer: swalayan, supermarket, maskapai, garuda indonesia, indomaret
disaster: gempa, tsunami, banjir, ^topan, ^siklon, kebakaran, letusan, longsor, bencana, kecelakaan, ledakan,
  penerbangan %
never: sepak bola, bulu tangkis, kejuaraan, piala, olimpiade, musim, episode, diskografi, festival
(never): seri, serial, sinetron, lagu, novel, grup musik, permainan, penyanyi, pemeran, disambiguasi
place: museum, monumen, masjid, gereja, candi, jalan, jembatan, stasiun, stadion, bandar udara, universitas, institut
`;
