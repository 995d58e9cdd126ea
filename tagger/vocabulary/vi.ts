export const VI = `
politics: bầu cử, ^đảng, đảng cộng sản, chính trị, chính phủ, tổng thống, thủ tướng, chủ tịch nước, bộ trưởng, quốc hội,
  nghị viện, thượng viện, hạ viện, hiến pháp, hiệp ước, đại sứ, ngoại giao, ^quan hệ, biểu tình, đảo chính, cách mạng,
  ủy ban nhân dân, tỉnh ủy, tổng bí thư, ban chấp hành trung ương, nhân quyền, liên hợp quốc, liên minh châu âu,
  hoàng đế
war: chiến tranh, thế chiến, nội chiến, ^trận, ^chiến dịch, xung đột, xâm lược, khởi nghĩa, thảm sát, diệt chủng,
  khủng bố, quân đội, quân sự, hải quân, không quân, lục quân, quân khu, quân đoàn, sư đoàn, lữ đoàn, trung đoàn,
  tiểu đoàn, quốc phòng, vũ khí, súng, tên lửa, xe tăng, tàu ngầm, tàu khu trục, tàu sân bay, thiết giáp,
  tàu tuần dương
economics: kinh tế, lạm phát, thất nghiệp, thuế, thương mại tự do, chiến tranh thương mại, gdp, công đoàn
finance: ngân hàng, chứng khoán, tài chính, bảo hiểm, cổ phiếu, trái phiếu, tiền tệ, tín dụng, đô la
crypto: tiền mã hóa, tiền ảo, chuỗi khối
technology: phần mềm, máy tính, lập trình, hệ điều hành, cơ sở dữ liệu, thuật toán, internet, trí tuệ nhân tạo, bán dẫn,
  điện thoại, viễn thông, công nghệ, tàu vũ trụ, trạm vũ trụ
healthcare: bệnh, hội chứng, ung thư, ^viêm, virus, đại dịch, vắc xin, y học, y tế, dược, phẫu thuật, sức khỏe
energy: năng lượng, dầu mỏ, dầu khí, lọc dầu, than đá, thủy điện, nhiệt điện, điện hạt nhân, điện lực, điện gió
consumer: siêu thị, bán lẻ, hãng hàng không, ô tô, vinfast
disaster: động đất, sóng thần, lũ lụt, ^bão, mùa bão, cháy rừng, vụ cháy, hỏa hoạn, sạt lở, thảm họa, tai nạn, vụ nổ,
  chuyến bay %
never: bóng đá, bóng chuyền, vô địch, cúp, thế vận hội, đội tuyển, câu lạc bộ, mùa giải, phim, nhân vật, trò chơi,
  âm nhạc
(never): bài hát, ban nhạc, nhóm nhạc, tiểu thuyết, ca sĩ, diễn viên, định hướng
place: bảo tàng, nhà thờ, chùa, ^ga, sân vận động, sân bay, đại học, ^trường
neutral: vụ nổ lớn, hoa súng, trận chung kết
`;
